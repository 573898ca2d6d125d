# Ultimate and finite-time ruin for three laws with a mean of 1: the tail decides.
name: Ruin by the tail of the claims
model: classical-ruin
parameters:
  loading: 0.2
grid:
  claims:
    - {label: exponential, distribution: exponential, mean: 1}
    - {label: lognormal, distribution: lognormal, meanlog: -0.5, sdlog: 1}
    - {label: Pareto, distribution: pareto, shape: 2.5, scale: 1.5}
  horizon: [10, infinity]
  capital: {from: 0, to: 40, step: 2}
table: {rows: [capital], columns: [claims, horizon]}
