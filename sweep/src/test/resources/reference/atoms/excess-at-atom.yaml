# The amount is such a sum, net of a programme. Expected: all outcomes, in exact fractions.
model: aggregate-tail
parameters:
  lines:
    a:
      claims:
        distribution: discrete
        values: [10000, 50000, 330000]
        probabilities: [0.6, 0.3, 0.1]
        times: 1.1
      claim_count: {distribution: binomial, size: 6, probability: 0.5}
    b:
      claims:
        distribution: discrete
        values: [100000]
        probabilities: [1]
        times: 1.07
      claim_count: {distribution: fixed, count: 2}
      programme:
        q: {treaty: proportional, retention: 0.7, premium: 1000}
        x: {treaty: excess-of-loss, retention: 37450.0, limit: 37450.0, premium: 9000, share: 0.9, aggregate_deductible: 18725.0,
          reinstatements: 0}
  view: net
  amount: 952095.0
