name: capital-by-loading
model: discrete-capital
parameters:
  claims: {distribution: lognormal, meanlog: -0.32, sdlog: 0.8}
grid:
  loading: {from: 0.05, to: 0.5, step: 0.01}
  horizon: [10, 100]
  ruin_target: [0.05, 0.005]
