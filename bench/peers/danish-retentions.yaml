model: discrete-capital
tolerance: 1.0e-4
parameters:
  claims: {distribution: empirical, file: danish.csv, column: Loss}
  claim_count: {distribution: poisson, mean: 197}
  loading: 0.1
  reinsurance: {treaty: excess-of-loss, loading: 0.25}
  horizon: 1
  ruin_target: 0.005
grid:
  reinsurance.retention: {from: 5, to: 104.95, step: 0.05}
