# The one-year 99.5 % capital against the excess-of-loss retention, for three prices of cover.
# The claims are synthetic: five years of 120 claims, in thousands.
name: One-year capital at 99.5 %
model: discrete-capital
parameters:
  claims: {distribution: empirical, file: synthetic-claims.csv, column: Amount}
  claim_count: {distribution: poisson, mean: 120}
  loading: 0.15
  reinsurance: {treaty: excess-of-loss}
  horizon: 1
  ruin_target: 0.005
grid:
  reinsurance.retention: {from: 20, to: 400, step: 20}
  reinsurance.loading: [0.3, 0.9, 1.5]
table: {rows: [reinsurance.retention], columns: [reinsurance.loading]}
