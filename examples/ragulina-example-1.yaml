# Ragulina (2016), Example 1: the best franchise is 10 up to a capital of 8.93258, and 0 above it.
name: Ragulina, Example 1
model: dynamic-franchise
parameters:
  claims: {distribution: exponential, mean: 10}
  loading: 0.1
  max_franchise: 10
grid:
  capital: [0, 2, 4, 6, 8, 8.9, 9, 10, 20, 50, 100, 200]
