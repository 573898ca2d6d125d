model: investment-ruin
parameters:
  claims: {distribution: exponential, mean: 1}
  premium: 1.1
  market: {drift: 0, volatility: 1}
  horizon: 1
  paths: 140000
grid: {capital: [1, 3]}
