# The claims are synthetic: five years of 120 claims, in thousands.
name: The best cover within the capital
model: discrete-capital
parameters:
  claims: {distribution: empirical, file: synthetic-claims.csv, column: Amount, tail_from: 20}
  claim_count: {distribution: poisson, mean: 120}
  premium: 2800
  horizon: 1
  ruin_target: 0.005
  cost_of_capital: 0.06
scenarios:
  - reinsurance: {label: quota share, treaty: proportional, commission: 0.15}
    grid: {reinsurance.retention: [0.3, 0.6, 1]}
  - reinsurance: {label: layer, treaty: excess-of-loss, limit: 5000, loading: 0.8}
    grid: {reinsurance.retention: [50, 100, 200, 400, 800]}
best:
  over: [scenarios]
  maximise: economic_profit
  where: {minimum_capital: {at_most: 750}}
