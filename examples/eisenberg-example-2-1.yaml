# Eisenberg and Schmidli (2011), Example 2.1 and Figure 1: injections under a fixed retention.
name: Eisenberg and Schmidli, Example 2.1
model: injections-diffusion
parameters:
  claims: {distribution: exponential, mean: 1}
  loading: 0.3
  interest: 0.03
  discount_rate: 0.04
  reinsurance: {treaty: proportional}
scenarios:
  - {reinsurance.retention: 0.5, reinsurance.loading: 0.5}
  - {reinsurance.retention: 0.5, reinsurance.loading: 0.8}
  - {reinsurance.retention: 1, reinsurance.loading: 0.5}
grid:
  capital: {from: 0, to: 10, step: 1}
table: {rows: [capital], columns: [reinsurance.retention, reinsurance.loading]}
