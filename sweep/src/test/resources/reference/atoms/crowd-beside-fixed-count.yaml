# Very many claims beside a small line. Expected: a mixture of gamma laws.
model: aggregate-loss
parameters:
  lines:
    a:
      claims: {distribution: gamma, shape: 5.92, scale: 7170000.0}
      claim_count: {distribution: poisson, mean: 243000.0}
    b:
      claims: {distribution: gamma, shape: 14.7, scale: 7170000.0}
      claim_count: {distribution: fixed, count: 8}
  level: 0.995
