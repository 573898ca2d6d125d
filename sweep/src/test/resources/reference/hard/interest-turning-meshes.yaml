# The extrapolations stand still for one mesh, and then move on. Expected: the closed form for interest on
# exponential claims.
model: dynamic-investment
parameters:
  claims: {distribution: exponential, mean: 379}
  claim_rate: 0.0211
  loading: -0.11
  capital: 3700
  market: {drift: 0.0201, interest: 0.0201, volatility: 0.242}
tolerance: 1e-5
