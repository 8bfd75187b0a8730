# Writes a data frame as the command's binary file of columns.

column_kinds <- c(numbers = 0L, levels = 1L, left_out = 2L)

left_out <- function(reason) {
  list(kind = "left_out", texts = reason)
}

as_column <- function(values) {
  if (is.list(values) || NCOL(values) != 1) {
    return(left_out("it does not have one value in each row"))
  }
  if (is.character(values) || is.logical(values)) {
    values <- factor(values)
  }
  if (is.factor(values)) {
    codes <- as.integer(values) - 1L
    codes[is.na(codes)] <- -1L
    labels <- replace(levels(values), is.na(levels(values)), "NA")
    return(list(kind = "levels", texts = labels, cells = codes))
  }
  if (is.complex(values) || is.raw(values)) {
    return(left_out(paste("it holds", typeof(values), "values")))
  }
  list(kind = "numbers", texts = character(), cells = as.double(values))
}

# Writes the columns that are used, and only names the others.
write_columns <- function(data, used, path) {
  columns <- lapply(seq_along(data), function(j) {
    if (used[j]) as_column(data[[j]]) else left_out("the formula does not name it")
  })
  file <- file(path, "wb")
  on.exit(close(file))
  put <- function(values) writeBin(values, file, endian = "little")
  put_text <- function(text) {
    bytes <- utf8_bytes(text)
    put(length(bytes))
    put(bytes)
  }
  put(charToRaw("DRIFTBOUND COLUMNS 1\n"))
  put(c(nrow(data), length(columns)))
  for (j in seq_along(columns)) {
    put_text(names(data)[j])
    put(c(column_kinds[[columns[[j]]$kind]], length(columns[[j]]$texts)))
    for (text in columns[[j]]$texts) put_text(text)
  }
  for (column in columns) {
    if (!is.null(column$cells)) put(column$cells)
  }
}
