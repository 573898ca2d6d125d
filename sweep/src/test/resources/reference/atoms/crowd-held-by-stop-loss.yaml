# A stop-loss holds the quantile of very many claims. Expected: its retention.
model: aggregate-loss
parameters:
  lines:
    a:
      claims: {distribution: gamma, shape: 0.6, scale: 18400.0}
      claim_count: {distribution: poisson, mean: 734000.0}
    b:
      claims: {distribution: gamma, shape: 140.0, scale: 18400.0}
      claim_count: {distribution: negative-binomial, mean: 5.4, size: 5.86}
  reinsurance: {treaty: stop-loss, retention: 8152180000.0, limit: 30000000.0}
  level: 0.995
