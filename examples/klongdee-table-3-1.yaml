# Klongdee (2010), Table 3.1: the least capital for exponential claims, one a period.
name: Klongdee, Table 3.1
model: discrete-capital
parameters:
  claims: {distribution: exponential, mean: 1}
grid:
  horizon: [10, 20, 30, 40, 50, 100, 200, 300, 400, 500, 1000, 5000, 10000]
  ruin_target: [0.1, 0.2, 0.3]
  loading: [0.1, 0.25]
table: {rows: [horizon], columns: [ruin_target, loading], value: minimum_capital}
