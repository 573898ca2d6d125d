# Erlang claims for which no single barrier is best: all is paid out below 1.803 and above 10.216.
name: Dividends in two bands
model: optimal-dividends
parameters:
  claims: {distribution: gamma, shape: 2, scale: 1}
  claim_rate: 10
  premium: 21.4
  discount_rate: 0.1
grid:
  capital: {from: 0, to: 14, step: 1}
