# Eisenberg and Schmidli (2011), section 3.1: exponential and Pareto claims, with and without discount.
# At a capital of 0 and a discount of 0.04, the paper prints 1.37 and 1.91963.
name: Eisenberg and Schmidli, Examples 3.1 and 3.2
model: injections-classical
parameters:
  loading: 0.3
  interest: 0.03
  reinsurance: {treaty: proportional, loading: 0.5}
grid:
  claims:
    - {label: exponential, distribution: exponential, mean: 1}
    - {label: Pareto, distribution: pareto, shape: 2, scale: 1}
  discount_rate: [0.04, 0]
  capital: [0, 0.5, 1, 1.5, 2, 3, 4, 7]
table: {rows: [capital], columns: [claims, discount_rate]}
