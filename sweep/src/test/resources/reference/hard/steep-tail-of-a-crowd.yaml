# So steep a tail that a shift of the amount by 1e-13 shows. Expected: the inversion of the characteristic
# function, in extended precision.
model: aggregate-tail
parameters:
  claims:
    distribution: mixture
    components:
      - {weight: 0.875, distribution: exponential, mean: 518000}
      - {weight: 0.125, distribution: exponential, mean: 7930000}
  claim_count: {distribution: poisson, mean: 194000}
  amount: 283227817000
