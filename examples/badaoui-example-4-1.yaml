# Badaoui (2012), Example 4.1: at a constant volatility of 1/e, the closed form against the explicit scheme.
name: Badaoui, Example 4.1
model: investment-utility
parameters:
  claims: {distribution: exponential, mean: 0.5}
  claim_rate: 3
  premium: 5
  risk_aversion: 0.02
  horizon: 5
  market: {drift: 0.3, interest: 0.04}
  factor: -1
scenarios:
  - {label: closed form, market.volatility: 0.367879441171}
  - label: explicit scheme
    market: {drift: 0.3, interest: 0.04, reversion: 0, level: 0, factor_volatility: 0}
    mesh: {scheme: explicit, half_width: 2, space_step: 0.01, time_step: 0.0001}
grid:
  time: [0, 2, 4]
  capital: [0, 25, 50, 100]
table: {rows: [time, capital], columns: [label], value: expected_utility}
