model: aggregate-loss
parameters:
  lines:
    fire: {claims: {distribution: lognormal, mean: 20, cv: 1.5}, claim_count: {distribution: poisson, mean: 2}}
    hull: {claims: {distribution: gamma, mean: 30, cv: 1.3}, claim_count: {distribution: poisson, mean: 1}}
  paths: 140000
grid:
  dependence: [{count_variance: 0}, {copula: normal, correlation: 0.5}]
  level: [0.9, 0.995]
