as_column <- function(values, name) {
  values[vapply(values, is.null, NA)] <- NA
  is_text <- vapply(values, is.character, NA)
  texts <- unlist(values[is_text])
  if (grepl("(^|\\.)(label|method|status|message)$", name) || !all(grepl("^-?infinity$", texts))) {
    return(as.character(unlist(values)))
  }
  values[is_text] <- as.double(texts)
  as.double(unlist(values))
}

# Returns the command's JSON table, and warns of its rows that are not ok.
read_table <- function(path) {
  rows <- jsonlite::read_json(path)
  names <- if (length(rows) > 0) names(rows[[1]]) else character()
  columns <- lapply(seq_along(names), function(i) as_column(lapply(rows, `[[`, i), names[i]))
  names(columns) <- names
  table <- list2DF(columns)
  troubled <- which(table$status != "ok")
  if (length(troubled) > 0) {
    warning(length(troubled), " of ", nrow(table), " rows are not ok; the first is ",
            table$status[troubled[1]], ": ", table$message[troubled[1]], call. = FALSE)
  }
  table
}
