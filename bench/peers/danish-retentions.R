# Panjer's recursion on a mean-preserving lattice, stopped just past the quantile.
suppressMessages(library(actuar))
losses <- read.csv("danish.csv")$Loss
h <- 0.125
capital <- sapply(5 + 0.05 * (0:1999), function(retention) {
  kept <- pmin(losses, retention)
  node <- floor(kept / h)
  sums <- rowsum(c(1 - (kept / h - node), kept / h - node), c(node, node + 1))
  masses <- numeric(max(node) + 2)
  masses[as.numeric(rownames(sums)) + 1] <- sums / length(kept)
  F <- aggregateDist("recursive", model.freq = "poisson", model.sev = masses, lambda = 197, x.scale = h, maxit = 1e7, tol = 0.004)
  quantile(F, 0.995) - 197 * (1.1 * mean(losses) - 1.25 * mean(losses - kept))
})
write.csv(data.frame(minimum_capital = capital), commandArgs(TRUE)[1], row.names = FALSE)
