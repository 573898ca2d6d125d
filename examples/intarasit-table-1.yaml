# Intarasit et al. (2013), Table 1: the least capital under proportional reinsurance.
# The printed rows from 200 periods on all hold the value for 171, where a factorial overflows.
name: Intarasit, Table 1
model: discrete-capital
parameters:
  claims: {distribution: exponential, mean: 1}
  reinsurance: {treaty: proportional, retention: 0.6}
scenarios:
  - {loading: 0.1, reinsurance.loading: 0.1}
  - {loading: 0.25, reinsurance.loading: 0.25}
grid:
  horizon: [10, 20, 30, 40, 50, 100, 200, 1000, 10000]
  ruin_target: [0.05, 0.1, 0.2]
table: {rows: [horizon], columns: [ruin_target, loading]}
