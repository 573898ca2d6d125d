# Badaoui (2012), Example 3.2 and Theorem 3.2: the bounds in a truncated Scott model.
# The thesis gives formulas only, so the figures are ours. The lower bound needs an interest of 0.
name: Badaoui, Example 3.2
model: investment-bounds
parameters:
  claims: {distribution: exponential, mean: 1}
  premium: 1.1
  market: {drift: 0.2, reversion: 0.1, level: 0, factor_volatility: 0.3, truncation: 1}
grid:
  market.interest: [0, 0.03]
  capital: [1, 5, 10, 20, 40]
