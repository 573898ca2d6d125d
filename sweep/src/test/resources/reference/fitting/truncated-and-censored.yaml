# Synthetic claims, reported only above 5 and paid up to 250.
model: fit
parameters:
  claims: {distribution: fitted, file: synthetic-liability.csv, column: Paid, threshold: 5, censored_at: 250}
grid:
  claims.family: [exponential, lognormal, pareto, loglogistic, burr]
