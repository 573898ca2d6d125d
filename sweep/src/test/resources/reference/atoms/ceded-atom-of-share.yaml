# A tail at an atom of a layer that is placed in part. Expected: exact sums on a lattice.
model: aggregate-tail
parameters:
  claims: {distribution: empirical, file: ceded-atom-of-share.claims.csv}
  claim_count: {distribution: poisson, mean: 0.1}
  programme:
    quota: {treaty: proportional, retention: 0.5, loading: 0}
    layer: {treaty: excess-of-loss, retention: 8750.0, limit: 7500.0, aggregate_deductible: 0.0, share: 0.7, loading: 0.144,
      reinstatements: 2, reinstatement_price: 0.0}
  view: ceded
  amount: 24000.0
