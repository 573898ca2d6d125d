model: classical-ruin
parameters:
  claims: {distribution: exponential, mean: 1}
  capital: 2
grid:
  claim_rate: [1, 2]
  loading: [0.25, 1, 3]
summary: {over: [loading], quantiles: [0.05, 0.95]}
best: {over: [claim_rate], minimise: ruin_probability_sd, where: {lundberg_bound_q95: {at_most: 0.9}}}
