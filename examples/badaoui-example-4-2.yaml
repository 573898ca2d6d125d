# Badaoui (2012), Example 4.2: the Scott model on the thesis's mesh, and on the whole line.
# The thesis holds xi at 1 on the boundary, which puts it far off near there.
name: Badaoui, Example 4.2
model: investment-utility
parameters:
  claims: {distribution: exponential, mean: 0.5}
  claim_rate: 3
  premium: 5
  risk_aversion: 0.02
  horizon: 5
  market: {drift: 0.3, interest: 0.04, reversion: 0.1, level: 1, factor_volatility: 0.3}
scenarios:
  - {label: whole line}
  - label: thesis
    mesh: {scheme: explicit, boundary: unit, half_width: 2, space_step: 0.01, time_step: 0.0001}
grid:
  time: [0, 2, 4]
  factor: [-1.9, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 1.9]
table: {rows: [factor], columns: [time, label]}
