# The quantile is a sum of amounts that no mesh holds. Expected: all outcomes, in exact fractions.
model: aggregate-loss
parameters:
  lines:
    a:
      claims:
        distribution: discrete
        values: [11000, 55000, 363000]
        probabilities: [0.6, 0.3, 0.1]
      claim_count: {distribution: binomial, size: 10, probability: 0.6}
    b:
      claims:
        distribution: discrete
        values: [48250, 73105]
        probabilities: [0.8, 0.2]
      claim_count: {distribution: fixed, count: 1}
  level: 0.995
