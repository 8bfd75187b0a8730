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
  spread <- intersect(names(approximation), c("covariance", "sd"))[1]
  if (is.list(approximation) && setequal(names(approximation), c("mean", spread))) {
    path <- file.path(folder, "fit.json")
    shaped <- if (spread == "sd") as.vector else as.matrix
    writeLines(paste0(
      '{"mean":', json_numbers(as.vector(approximation$mean)),
      ',"', spread, '":', json_numbers(shaped(approximation[[spread]])), "}"
    ), path)
    return(paste0("--gaussian-fit=", path))
  }
  path <- file.path(folder, "draws.csv")
  said <- bookkeeping(approximation)
  table <- draws_table(approximation)
  columns <- Filter(function(column) length(column) == nrow(table), said$columns)
  table[names(columns)] <- columns
  write_draws(table, said$comment, path)
  paste0("--draws=", path)
}

# What a fit of Stan's knows of its draws: whether they were resampled, and a variational fit's log
# densities. rstanarm keeps too few of its parameters for those to be of use.
bookkeeping <- function(fit) {
  inner <- if (inherits(fit, "stanreg")) fit$stanfit else fit
  inner <- if (inherits(fit, "brmsfit")) fit$fit else inner
  if (!inherits(inner, "stanfit")) {
    return(list())
  }
  diagnostics <- inner@sim$diagnostics
  resampled <- length(diagnostics$ir_idx) > 0
  columns <- if (!inherits(fit, "stanreg") && length(diagnostics) > 0) diagnostics[[1]]
  columns <- columns[intersect(names(columns), c("log_p__", "log_g__"))]
  list(
    comment = paste("# resampled =", tolower(resampled)),
    columns = if (resampled) lapply(columns, `[`, diagnostics$ir_idx) else columns
  )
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
      "list(mean =, covariance =) or list(mean =, sd =)."
    )
  }
  Filter(is.numeric, as.data.frame(draws, check.names = FALSE))
}

write_draws <- function(table, comment, path) {
  header <- paste0('"', gsub('"', '""', names(table), fixed = TRUE), '"', collapse = ",")
  cells <- lapply(unname(table), function(column) sprintf("%.17g", as.double(column)))
  lines <- c(comment, rawToChar(utf8_bytes(header)), do.call(paste, c(cells, sep = ",")))
  writeLines(lines, path, useBytes = TRUE)
}
