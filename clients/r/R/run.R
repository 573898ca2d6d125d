run <- function(sweep, data = NULL, server = NULL, all_cells = FALSE, explain = FALSE) {
  command <- if (is.null(server)) "run" else c("submit", "--wait", server_option(server))
  in_scratch(function(scratch) {
    fetch(command, sweep_arguments(sweep, data, scratch), showing(all_cells, explain), scratch)
  })
}

submit <- function(sweep, data = NULL, server = NULL) {
  in_scratch(function(scratch) {
    call_command(c("submit", server_option(server), sweep_arguments(sweep, data, scratch)), scratch)
  })
}

results <- function(id, server = NULL, partial = FALSE, all_cells = FALSE, explain = FALSE) {
  command <- c("results", if (partial) "--partial" else "--wait", server_option(server))
  in_scratch(function(scratch) fetch(command, c("--", id), showing(all_cells, explain), scratch))
}

server_option <- function(server) {
  if (!is.null(server)) paste0("--server=", server)
}

in_scratch <- function(action) {
  scratch <- tempfile("ruingrid")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  file.create(file.path(scratch, "input"))
  action(scratch)
}

showing <- function(all_cells, explain) {
  c(if (all_cells) "--all-cells", if (explain) "--explain")
}

fetch <- function(command, arguments, options, scratch) {
  table <- file.path(scratch, "table.json")
  call_command(c(command, paste0("--output=", table), options, arguments), scratch, table)
  read_table(table)
}
