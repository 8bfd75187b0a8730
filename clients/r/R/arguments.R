# Turns options and approximations into the command's arguments.

option_arguments <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Options such as tolerance = 0.2 must be named.")
  }
  own <- intersect(names(options), c("out", "format", "check", "check_marginals", "exact_draws"))
  if (length(own) > 0) {
    fail("There is no option ", own[1], ": the result has every form and verdict.")
  }
  unlist(Map(option_argument, names(options), options), use.names = FALSE)
}

option_argument <- function(name, value) {
  flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (is.null(value) || is.logical(value)) {
    return(if (isTRUE(value)) flag)
  }
  words <- vapply(if (is.language(value)) list(value) else as.list(value), function(one) {
    if (is.numeric(one)) sprintf("%.17g", one) else if (is.language(one)) deparse1(one) else one
  }, "")
  paste0(flag, "=", words)
}

approximation_arguments <- function(approximation, folder) {
  if (is.null(approximation)) {
    return(character())
  }
  if (is.character(approximation)) {
    named <- all(grepl("^[a-z]+$", approximation))
    return(paste0(if (named) "--approximation=" else "--draws=", path.expand(approximation)))
  }
  if (is.list(approximation) && setequal(names(approximation), c("mean", "covariance"))) {
    path <- file.path(folder, "fit.json")
    writeLines(paste0(
      '{"mean":', json_numbers(as.vector(approximation$mean)),
      ',"covariance":', json_numbers(as.matrix(approximation$covariance)), "}"
    ), path)
    return(paste0("--gaussian-fit=", path))
  }
  path <- file.path(folder, "draws.csv")
  write_draws(draws_table(approximation), path)
  paste0("--draws=", path)
}

# One row for each draw, with one chain after another.
draws_table <- function(draws) {
  if (inherits(draws, "draws")) {
    draws <- as.data.frame(posterior::as_draws_df(draws))
  } else if (inherits(draws, c("stanfit", "stanreg", "brmsfit"))) {
    draws <- as.matrix(draws)
  }
  if (is.null(colnames(draws)) || length(dim(draws)) != 2) {
    fail(
      "An approximation must be a fit, draws with a named column for each parameter, ",
      "or list(mean =, covariance =)."
    )
  }
  Filter(is.numeric, as.data.frame(draws, check.names = FALSE))
}

write_draws <- function(table, path) {
  header <- paste0('"', gsub('"', '""', names(table), fixed = TRUE), '"', collapse = ",")
  cells <- lapply(unname(table), function(column) sprintf("%.17g", as.double(column)))
  lines <- c(rawToChar(utf8_bytes(header)), do.call(paste, c(cells, sep = ",")))
  writeLines(lines, path, useBytes = TRUE)
}
