# Eisenberg and Schmidli (2011), Example 2.2 and Figure 2: the best retention in the diffusion.
# The threshold is 0.44512; the paper's 0.4416 comes from a rounded exponent.
name: Eisenberg and Schmidli, Example 2.2
model: injections-diffusion
parameters:
  claims: {distribution: exponential, mean: 1}
  loading: 0.3
  interest: 0.03
  discount_rate: 0.04
  reinsurance: {treaty: proportional, loading: 0.8}
grid:
  capital: {from: 0, to: 18, step: 1}
