# The tail of very many claims beyond a stop-loss. Expected: a mixture of gamma laws.
model: aggregate-tail
parameters:
  lines:
    a:
      claims: {distribution: gamma, shape: 0.819, scale: 490.0}
      claim_count: {distribution: poisson, mean: 11000.0}
    b:
      claims: {distribution: gamma, shape: 202.0, scale: 490.0}
      claim_count: {distribution: negative-binomial, mean: 0.217, size: 19.3}
  reinsurance: {treaty: stop-loss, retention: 4456110.0, limit: 50000.0}
  amount: 4680000.0
