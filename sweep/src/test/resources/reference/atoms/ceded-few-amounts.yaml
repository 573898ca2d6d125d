# A quota share and annual terms on two amounts. Expected: a listing of the outcomes.
model: aggregate-loss
parameters:
  level: 0.9951
  claims:
    distribution: discrete
    values: [10000, 100000]
    probabilities: [0.7, 0.3]
    times: 1
  claim_count: {distribution: binomial, size: 6, probability: 0.5}
  policy: {franchise: 10000.0}
  programme:
    q: {treaty: proportional, retention: 0.55, premium: 1000}
    x: {treaty: excess-of-loss, retention: 13750.0, limit: 41250.0, premium: 9000, share: 0.9, aggregate_deductible: 20625.0,
      reinstatements: 1}
  view: ceded
