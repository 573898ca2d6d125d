model: aggregate-loss
tolerance: 1.0e-4
parameters:
  claims: {distribution: empirical, file: danish.csv, column: Loss, tail_from: 10}
  claim_count: {distribution: poisson, mean: 197}
  level: 0.995
  reinsurance: {treaty: excess-of-loss, limit: 200}
grid:
  claims.resample: {from: 1, to: 3000, step: 1}
  reinsurance.retention: [10, 20, 30, 50, 100]
summary: {over: [claims.resample], quantiles: [0.5]}
