model: discrete-capital
parameters:
  claims: {distribution: gamma, shape: 2, scale: 0.5}
  available_capital: 8
  cost_of_capital: 0.1
grid:
  loading: [-0.1, 0.2]
  horizon: [1, infinity]
  ruin_target: [0.05, 0.005]
