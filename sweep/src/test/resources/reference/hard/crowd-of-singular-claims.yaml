# Very many claims whose density is infinite at 0. Expected: a mixture of gamma laws; the inversion of the
# characteristic function agrees.
model: aggregate-tail
parameters:
  claims: {distribution: gamma, shape: 0.243, scale: 2840}
  claim_count: {distribution: negative-binomial, mean: 649000, size: 8.28}
  amount: 846000000
