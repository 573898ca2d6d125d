# Invented figures.
name: Three lines and a common shock
model: aggregate-loss
parameters:
  lines:
    motor:
      claims: {distribution: gamma, mean: 4, cv: 1.1}
      claim_count: {distribution: poisson, mean: 300}
    property:
      claims: {distribution: pareto, shape: 2.3, scale: 30}
      claim_count: {distribution: poisson, mean: 20}
      reinsurance: {treaty: excess-of-loss, retention: 120, limit: 400, reinstatements: 1, loading: 0.4}
    liability:
      claims: {distribution: lognormal, mean: 40, cv: 1.5}
      claim_count: {distribution: negative-binomial, mean: 6, variance: 9}
grid:
  dependence.count_variance: [0, 0.01, 0.03]
  level: [0.9, 0.995]
table: {rows: [dependence.count_variance], columns: [level], value: tail_value_at_risk}
