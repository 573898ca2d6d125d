# Badaoui (2012), Example 3.1 and Figures 3.1 and 3.2: the exponent and the holding as functions of the factor.
# The claims have the rate 1.1, and the truncation is -ln(0.042) / 2.
name: Badaoui, Example 3.1
model: investment-bounds
parameters:
  claims: {distribution: exponential, mean: 0.909090909091}
  premium: 1
  market: {drift: 0.01, reversion: 0.01, level: 1, factor_volatility: 10, truncation: 1.585, correlation: 1}
grid:
  factor: {from: -1.5, to: 1.5, step: 0.25}
  capital: [1, 5, 20]
table: {rows: [factor], columns: [capital], value: local_investment}
