name: The best layer within the capital
model: discrete-capital
parameters:
  claims: {distribution: empirical, file: synthetic-claims.csv, column: Amount, tail_from: 40}
  claim_count: {distribution: poisson, mean: 120}
  loading: 0.2
  reinsurance: {treaty: excess-of-loss, limit: 5000, reinstatements: 1, loading: 0.6}
  horizon: 1
  ruin_target: 0.005
  cost_of_capital: 0.06
grid:
  reinsurance.retention: [50, 100, 200, 400, 800]
best:
  over: [reinsurance.retention]
  maximise: economic_profit
  where: {minimum_capital: {at_most: 1200}}
