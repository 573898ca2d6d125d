# A convergence table for both schemes: the error falls fourfold with each refinement.
name: Mesh refinement
model: investment-utility
parameters:
  claims: {distribution: exponential, mean: 0.5}
  claim_rate: 3
  premium: 5
  risk_aversion: 0.02
  horizon: 5
  market: {drift: 0.3, interest: 0.04, reversion: 0.1, level: 1, factor_volatility: 0.3}
  factor: 0
  mesh: {half_width: 2, space_step: 0.04}
scenarios:
  - {mesh.scheme: explicit, mesh.time_step: 0.0016}
  - {mesh.scheme: crank-nicolson, mesh.time_step: 0.05}
grid:
  mesh.refinement: [0, 1, 2, 3, 4]
table: {rows: [mesh.refinement], columns: [mesh.scheme], value: observed_order}
