# R cannot be interrupted while it waits for a program, so the command runs in the background, as a
# process group of its own, and R follows it through files.
background <- paste(
  'set -m; at=$1; shift; "$@" <"$at/input" >"$at/output" 2>"$at/said" &',
  'echo $! >"$at/new"; mv "$at/new" "$at/pid"; wait $!; echo $? >"$at/new"; mv "$at/new" "$at/code"'
)

find_command <- function() {
  name <- Sys.getenv("RUINGRID_COMMAND")
  name <- if (nzchar(name)) path.expand(name) else "ruingrid"
  found <- unname(Sys.which(name))
  if (!nzchar(found)) {
    stop("cannot find the command ", name, "; put ruingrid on the PATH, or set RUINGRID_COMMAND",
         call. = FALSE)
  }
  found
}

await_file <- function(path, seconds) {
  deadline <- Sys.time() + seconds
  while (!file.exists(path) && Sys.time() < deadline) Sys.sleep(0.02)
  file.exists(path)
}

# Ends the command and whatever it has started, such as a build.
end_command <- function(scratch) {
  for (signal in c("TERM", "KILL")) {
    if (await_file(file.path(scratch, "pid"), 5) && !file.exists(file.path(scratch, "code"))) {
      group <- paste0("-", readLines(file.path(scratch, "pid")))
      system2("bash", c("-c", shQuote(paste("kill -s", signal, "--", group))), stderr = FALSE)
      await_file(file.path(scratch, "code"), 10)
    }
  }
}

whole_lines <- function(path) {
  if (!file.exists(path)) return(character())
  bytes <- readBin(path, "raw", file.size(path))
  text <- rawToChar(bytes[seq_len(max(0, which(bytes == as.raw(10))))])
  Encoding(text) <- "UTF-8"
  strsplit(text, "\n", fixed = TRUE)[[1]]
}

pass_on <- function(line) {
  if (startsWith(line, "warning: ")) {
    warning(substring(line, 10), call. = FALSE)
  } else {
    message(line)
  }
}

# Returns the command's output. Failed cells make it exit with 1, which is no error if it has
# written the table.
call_command <- function(arguments, scratch, table = "") {
  words <- c("-c", background, "ruingrid", scratch, find_command(), arguments)
  on.exit(end_command(scratch))
  system2("bash", shQuote(words), stdout = FALSE, stderr = FALSE, wait = FALSE)
  said <- character()
  repeat {
    has_ended <- await_file(file.path(scratch, "code"), 0.2)
    known <- length(said)
    said <- whole_lines(file.path(scratch, "said"))
    lapply(said[seq_along(said) > known], pass_on)
    if (has_ended) break
  }
  code <- readLines(file.path(scratch, "code"))
  if (code != "0" && !file.exists(table)) {
    causes <- c(paste("it ended with", code), said,
                substring(said[startsWith(said, "ruingrid: ")], 11))
    stop(causes[length(causes)], call. = FALSE)
  }
  whole_lines(file.path(scratch, "output"))
}
