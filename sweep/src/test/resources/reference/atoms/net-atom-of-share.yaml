# A tail at an atom of a layer that is placed in part. Expected: exact sums on a lattice.
model: aggregate-tail
parameters:
  claims: {distribution: empirical, file: net-atom-of-share.claims.csv}
  claim_count: {distribution: poisson, mean: 0.403}
  programme:
    quota: {treaty: proportional, retention: 1.0, loading: 0}
    layer: {treaty: excess-of-loss, retention: 0.6, limit: 0.4, aggregate_deductible: 0.0, share: 0.7, loading: 0.0794,
      reinstatements: 0, reinstatement_price: 0.0}
  view: net
  amount: 1.42
