# Klongdee (2010), Table 4.1: the best retention when the reinsurer may default.
# The printed table is a simulation. The exact optimum does not depend on the mean wait.
name: Klongdee, Table 4.1
model: optimal-retention
parameters:
  claims: {distribution: exponential, mean: 1}
  waiting_time: {distribution: exponential}
  loading: 0.2
  reinsurance: {treaty: proportional, loading: 0.3}
grid:
  risk_aversion: [0.2, 0.4, 0.6, 0.8]
  waiting_time.mean: [0.5, 1, 2]
  reinsurance.default_probability: [0.1, 0]
table: {rows: [risk_aversion], columns: [waiting_time.mean, reinsurance.default_probability], value: retention}
