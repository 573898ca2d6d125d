model: discrete-capital
parameters:
  lines:
    fire: {claims: {distribution: lognormal, mean: 20, cv: 1.5}, claim_count: {distribution: poisson, mean: 2}, loading: 0.2}
    hull: {claims: {distribution: gamma, mean: 30, cv: 1.3}, claim_count: {distribution: poisson, mean: 1}, loading: 0.2}
  paths: 140000
  dependence: {copula: normal, correlation: 0.5}
  available_capital: 500
  cost_of_capital: 0.1
grid:
  horizon: [1, 2]
  ruin_target: [0.9, 0.01]
