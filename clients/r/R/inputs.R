# Returns the arguments that name a sweep and its data, and writes the command's input.
sweep_arguments <- function(sweep, data, scratch) {
  if (length(data) > 0 && (is.data.frame(data) || !is.list(data) || !is_object(data))) {
    stop("data must be a list that is named by the sweep's file names", call. = FALSE)
  }
  files <- file.path(scratch, sprintf("data-%d.csv", seq_along(data)))
  Map(write_frame, data, files)
  options <- sprintf("--data=%s=%s", names(data), files)
  if (!is.list(sweep)) return(c(options, "--", path.expand(sweep)))
  write_utf8(as_json(sweep), file.path(scratch, "input"))
  c(options, "-")
}

write_utf8 <- function(lines, path) {
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
}

is_object <- function(value) {
  !is.null(names(value)) && all(nzchar(names(value)))
}

is_missing <- function(value) {
  is.null(value) || (is.atomic(value) && length(value) == 1 && is.na(value))
}

# The shortest of two spellings that reads back as the same number. jsonlite stops at 15 digits.
number_text <- function(numbers) {
  short <- sprintf("%.15g", as.double(numbers))
  ifelse(is.na(numbers) | suppressWarnings(as.double(short)) == numbers, short,
         sprintf("%.17g", as.double(numbers)))
}

json_scalar <- function(value) {
  if (is_missing(value)) stop("a list in the sweep has a missing value", call. = FALSE)
  if (is.numeric(value) && is.finite(value)) return(number_text(value))
  if (is.numeric(value)) value <- if (value > 0) "infinity" else "-infinity"
  if (is.logical(value)) value <- if (value) "yes" else "no"
  as.character(jsonlite::toJSON(as.character(value), auto_unbox = TRUE))
}

json_object <- function(value, are_axes) {
  entries <- Filter(Negate(is_missing), as.list(value))
  texts <- vapply(seq_along(entries), function(i) {
    key <- names(entries)[i]
    paste0(json_scalar(key), ": ", as_json(entries[[i]], are_axes, key == "grid"))
  }, "")
  paste0("{", paste(texts, collapse = ",\n"), "}")
}

rows_of <- function(table) {
  lapply(seq_len(nrow(table)), function(i) {
    if (is.data.frame(table)) lapply(table, `[[`, i) else as.list(unname(table[i, ]))
  })
}

# R has no scalars: a vector of length one is a number, but on an axis it is a list of one level.
as_json <- function(value, is_axis = FALSE, is_grid = FALSE) {
  if (is.data.frame(value) || is.matrix(value)) value <- rows_of(value)
  if (has_keys(value, is_grid)) return(json_object(value, is_grid))
  if (is_scalar(value) && !is_axis) return(json_scalar(value))
  items <- vapply(seq_along(value), function(i) as_json(value[[i]]), "")
  paste0("[", paste(items, collapse = ", "), "]")
}

# The names of a plain vector are keys only in a range or a grid.
has_keys <- function(value, is_grid) {
  is_object(value) && (is.list(value) || "from" %in% names(value) || is_grid)
}

is_scalar <- function(value) {
  is.atomic(value) && length(value) == 1
}

quoted <- function(text) {
  paste0('"', gsub('"', '""', enc2utf8(text), fixed = TRUE), '"')
}

csv_column <- function(values, missing_text) {
  if (!is.numeric(values)) return(ifelse(is.na(values), missing_text, quoted(as.character(values))))
  # Three decimals could pass for thousands.
  ifelse(is.na(values), "NA", sub("(\\.[0-9]{3})($|e)", "\\10\\2", number_text(values)))
}

write_frame <- function(content, path) {
  frame <- as.data.frame(content, stringsAsFactors = FALSE)
  if (is.null(colnames(content)) && !is.list(content)) {
    # Columns without names go by their position from 1, as in a file.
    names(frame) <- rep("column", ncol(frame))
  }
  columns <- lapply(unname(frame), csv_column, if (ncol(frame) > 1) "" else "NA")
  rows <- do.call(paste, c(columns, sep = ","))
  write_utf8(c(paste(quoted(names(frame)), collapse = ","), rows), path)
}
