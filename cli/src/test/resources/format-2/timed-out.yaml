model: aggregate-loss
parameters:
  lines:
    fire: {claims: {distribution: lognormal, mean: 20, cv: 1.5}, claim_count: {distribution: poisson, mean: 2}}
    hull: {claims: {distribution: gamma, mean: 30, cv: 1.3}, claim_count: {distribution: poisson, mean: 1}}
  paths: 1000000
  dependence: {copula: normal, correlation: 0.5}
  level: 0.99
  seed: 4
