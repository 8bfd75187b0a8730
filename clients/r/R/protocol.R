# Answers the command's requests about a model that lives in this process.
#
# A density has a start, names, a function from a point to its log density followed by its
# gradient, and perhaps one from a point to its named values and one back.

answer <- function(density, request, requests) {
  if (request$ask == "describe") {
    return(reply_line(
      '"protocol":1,"dimension":', length(density$start), ',"start":', json_numbers(density$start),
      ',"constrains":', tolower(!is.null(density$constrain)),
      ',"unconstrains":', tolower(!is.null(density$unconstrain)),
      ',"binary":', tolower(requests$binary), ',"names":', jsonlite::toJSON(density$names)
    ))
  }
  if (is.null(request$count)) {
    return(json_answer(density, request))
  }
  size <- length(density$start)
  points <- requests$doubles(size * request$count)
  if (length(points) < size * request$count) {
    return(raw())
  }
  dim(points) <- c(size, request$count)
  found <- lapply(seq_len(request$count), function(s) density[[request$ask]](points[, s]))
  c(
    reply_line('"count":', request$count),
    writeBin(as.double(unlist(found, use.names = FALSE)), raw(), endian = "little")
  )
}

json_answer <- function(density, request) {
  numbers <- function(row) {
    row[lengths(row) == 0] <- NA
    as.double(row)
  }
  rows <- request[[if (request$ask == "unconstrain") "values" else "points"]]
  found <- do.call(rbind, lapply(rows, function(row) density[[request$ask]](numbers(row))))
  switch(request$ask,
    unconstrain = reply_line('"points":', json_numbers(found)),
    constrain = reply_line('"values":', json_numbers(found)),
    evaluate = reply_line(
      '"log_density":', json_numbers(found[, 1]),
      ',"gradient":', json_numbers(found[, -1, drop = FALSE])
    )
  )
}

reply_line <- function(...) {
  utf8_bytes(paste0("{", ..., "}\n"))
}

# Every bit of each number, as JSON lists: one for a vector, or one for each row of a matrix.
json_numbers <- function(values) {
  texts <- sprintf("%.17g", values)
  texts[!is.finite(values)] <- "null"
  if (is.matrix(values)) {
    rows <- apply(matrix(texts, nrow(values)), 1, paste, collapse = ",")
    texts <- paste0("[", rows, "]")
  }
  paste0("[", paste(texts, collapse = ","), "]")
}
