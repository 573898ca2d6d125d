# Intarasit et al. (2013), Table 2: the least capital under excess-of-loss reinsurance.
# For a target of 0.05 and a loading of 0.1 the paper prints 14.2443 from 200 periods on.
name: Intarasit, Table 2
model: discrete-capital
parameters:
  claims: {distribution: exponential, mean: 1}
  reinsurance: {treaty: excess-of-loss, retention: 100}
scenarios:
  - {loading: 0.1, reinsurance.loading: 0.1}
  - {loading: 0.25, reinsurance.loading: 0.25}
grid:
  horizon: [10, 20, 30, 40, 50, 100, 200, 1000, 10000]
  ruin_target: [0.05, 0.1, 0.2]
table: {rows: [horizon], columns: [ruin_target, loading]}
