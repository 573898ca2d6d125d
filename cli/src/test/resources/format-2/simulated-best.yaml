model: discrete-capital
parameters:
  lines:
    fire: {claims: {distribution: lognormal, mean: 20, cv: 1.5}, claim_count: {distribution: poisson, mean: 2}, loading: 0.2}
    hull: {claims: {distribution: gamma, mean: 30, cv: 1.3}, claim_count: {distribution: poisson, mean: 1}, loading: 0.2}
  paths: 140000
  dependence: {copula: normal, correlation: 0.5}
  cost_of_capital: 0.1
  horizon: 1
  ruin_target: 0.01
grid: {seed: [1, 2]}
best: {over: [seed], maximise: economic_profit}
