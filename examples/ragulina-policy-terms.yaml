# Ragulina (2016), Theorems 1 to 6: survival with a franchise, a liability limit, or both.
name: Ragulina, franchise and limit
model: classical-ruin
parameters:
  claims: {distribution: exponential, mean: 10}
  loading: 0.1
grid:
  policy.franchise: [0, 5]
  policy.limit: [20, infinity]
  capital: [0, 2.5, 5, 7.5, 10, 20, 50, 100, 200, 400]
table: {rows: [capital], columns: [policy.franchise, policy.limit], value: survival_probability}
