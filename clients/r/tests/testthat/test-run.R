# RUINGRID_TEST_SERVER names a coordinator, and RUINGRID_TEST_SWEEP a sweep.
skip_if(!nzchar(Sys.getenv("RUINGRID_COMMAND")) && !nzchar(Sys.which("ruingrid")), "no command")

book <- list(claims = list(distribution = "exponential", mean = 1L), loading = 0.25)

one_claim <- function(content, ...) {
  claims <- list(distribution = "empirical", file = "a b'c.csv", ...)
  sweep <- list(model = "aggregate-loss", parameters = list(claims = claims, level = 0.99))
  ruingrid::run(sweep, list("a b'c.csv" = content))
}

test_that("a vector of length one is an axis, and infinity crosses both ways", {
  grid <- list(capital = c(0, 5), horizon = Inf, claim_rate = c(from = 1, to = 1, step = 1))
  table <- expect_no_warning(run(list(model = "classical-ruin", parameters = book, grid = grid)))
  expect_equal(table$horizon, c(Inf, Inf))
  expect_equal(table$ruin_probability, 0.8 * exp(c(0, -1)))
})

test_that("labels stay text, and missing values leave their key", {
  scenarios <- data.frame(label = c("007", "NA, \"so\" \u00e9"), loading = c(1.125, NA))
  base <- list(model = "classical-ruin", parameters = c(book, capital = 0))
  for (table in list(run(c(base, list(scenarios = scenarios))),
                     run(c(base, list(scenarios = list(file = "s"))), list(s = scenarios)))) {
    expect_identical(table$label, scenarios$label)
    expect_equal(table$ruin_probability, c(1 / 2.125, 0.8))
  }
})

test_that("amounts are not guessed at", {
  expect_equal(expect_no_warning(one_claim(c(1.125, 950, 2.5e-7)))$mean, 951.12500025 / 3)
  expect_equal(one_claim(cbind(7:8, c(1.125, 2.375)), column = 2)$mean, 1.75)
  frame <- data.frame(day = as.Date(c("2023-05-01", "2024-05-01")), paid = c(100, 100))
  table <- one_claim(frame, column = "paid", year_column = "day", inflation = 0.1, to_year = 2024)
  expect_equal(table$mean, 105)
  expect_error(one_claim(c(1, NA, 2)), "row 3 has no amount")
  expect_equal(one_claim(c(1, 50, 2), skip_rows = 3)$mean, 1.5)
  expect_identical(as.double(ruingrid:::number_text(c(0.1 + 0.2, pi))), c(0.1 + 0.2, pi))
})

test_that("bad input raises the message of the command", {
  sweep <- list(model = "classical-ruin", parameters = c(book, captial = 1))
  expect_error(run(sweep), "did you mean 'capital'")
})

test_that("slips and rows that are not ok warn", {
  parameters <- list(claims = book$claims, loading = 0, ruin_target = 0.995)
  said <- capture_warnings(table <- run(list(model = "classical-capital", parameters = parameters)))
  expect_match(said[1], "0.005")
  expect_match(said[2], "1 of 1 rows are not ok")
  expect_identical(table$minimum_capital, NA_real_)
})

test_that("explain adds errors and a method that is text", {
  sweep <- list(model = "classical-capital", parameters = list(
    claims = list(distribution = "exponential", mean = 1), loading = -0.1, ruin_target = 0.1
  ))
  table <- suppressWarnings(run(sweep, explain = TRUE))
  expect_identical(table$method, NA_character_)
  expect_identical(table$minimum_capital_error, NA_real_)
  expect_identical(suppressWarnings(run(c(sweep, explain = TRUE))), table)
})

test_that("a coordinator gives the same table", {
  server <- Sys.getenv("RUINGRID_TEST_SERVER")
  sweep <- Sys.getenv("RUINGRID_TEST_SWEEP")
  skip_if(!nzchar(server) || !nzchar(sweep), "no coordinator")
  claims <- read.csv(file.path(dirname(sweep), "synthetic-claims.csv"))
  local <- run(sweep)
  id <- submit(sweep, list("synthetic-claims.csv" = claims), server)
  expect_identical(results(id, server), local)
  expect_identical(run(sweep, server = server), local)
})

test_that("an interrupt leaves no process", {
  sweep <- tempfile(fileext = ".yaml")
  writeLines(c("model: investment-ruin", "parameters:",
               "  {claims: {distribution: exponential, mean: 1}, premium: 1.1, horizon: 100,",
               "   market: {drift: 0.1, volatility: 0.2}, capital: 5, paths: 1e9}"), sweep)
  search <- sprintf("pgrep -f '[j]ava.*%s' >/dev/null", sweep)
  system(sprintf("(for i in $(seq 300); do %s && kill -INT %d && break; sleep 0.2; done)",
                 search, Sys.getpid()), wait = FALSE)
  expect_identical(tryCatch(run(sweep), interrupt = function(condition) "stopped"), "stopped")
  expect_identical(system(search), 1L)
})
