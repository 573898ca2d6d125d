# Inflation takes two claims to exactly the retention, so only the fourth attaches. Expected: 1 - exp(-2 / 4).
model: layer-price
parameters:
  claims: {distribution: empirical, file: inflated-to-retention.claims.csv, column: amount, year_column: year, inflation: 0.1, to_year: 2026}
  claim_count: {distribution: poisson, mean: 2}
  reinsurance: {treaty: excess-of-loss, retention: 121000, limit: 100000}
