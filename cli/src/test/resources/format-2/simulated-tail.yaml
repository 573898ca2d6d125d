model: aggregate-tail
parameters:
  lines:
    fire: {claims: {distribution: lognormal, mean: 20, cv: 1.5}, claim_count: {distribution: poisson, mean: 2}}
    hull: {claims: {distribution: gamma, mean: 30, cv: 1.3}, claim_count: {distribution: poisson, mean: 1}}
  paths: 140000
  dependence: {copula: normal, correlation: 0.5}
grid:
  view: [gross, net]
  amount: [100, 400]
