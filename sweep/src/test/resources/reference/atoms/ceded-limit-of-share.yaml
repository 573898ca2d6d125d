# A tail at an atom of a layer that is placed in part. Expected: exact sums on a lattice.
model: aggregate-tail
parameters:
  claims: {distribution: empirical, file: ceded-limit-of-share.claims.csv}
  claim_count: {distribution: binomial, size: 4, probability: 0.729}
  programme:
    quota: {treaty: proportional, retention: 1.0, loading: 0}
    layer: {treaty: excess-of-loss, retention: 0.5, limit: 0.2, aggregate_deductible: 0.0, share: 0.7, loading: 0.0215,
      reinstatements: 0, reinstatement_price: 0.0}
  view: ceded
  amount: 0.14
