library(testthat)
library(ruingrid)

test_check("ruingrid")
