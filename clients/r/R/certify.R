certify <- function(model, ...) {
  UseMethod("certify")
}

certify.default <- function(model, ...) {
  fail(
    "A model cannot be of class ", class(model)[1], ". Give a formula, a fit of rstan, rstanarm ",
    "or brms, or a function."
  )
}

certify.character <- function(model, ...) {
  certify(stats::as.formula(model, env = parent.frame()), ...)
}

certify.formula <- function(model, data = NULL, family = stats::gaussian, weights = NULL,
                            approximation = NULL, ...) {
  data <- model_columns(model, data)
  used <- names(data) %in% all.vars(model) | "." %in% all.vars(model)
  warn_of_ordered(model, data)
  options <- c(family_options(family), list(...))
  weights <- eval(substitute(weights), data, environment(model))
  if (!is.null(weights)) {
    if (!is.numeric(weights) || length(weights) != nrow(data)) {
      fail("weights must be a number for each of the ", nrow(data), " rows.")
    }
    data[["(weights)"]] <- weights
    used <- c(used, TRUE)
    options$weights <- "(weights)"
  }
  source <- function(folder) {
    path <- file.path(folder, "frame.dbcolumns")
    write_columns(data, used, path)
    c(path, paste0("--formula=", deparse1(model)))
  }
  certificate(source, NULL, approximation, options, quick = TRUE)
}

certify.stanfit <- function(model, data = NULL, approximation = model, ...) {
  certify_density(stanfit_density(model, data), approximation, list(...))
}

certify.stanreg <- function(model, approximation = model, ...) {
  certify_density(stanreg_density(model), approximation, list(...))
}

certify.brmsfit <- function(model, approximation = model, ...) {
  certify_density(brmsfit_density(model), approximation, list(...))
}

certify.function <- function(model, start, approximation = NULL, ...) {
  if (missing(start) || !is.numeric(start)) {
    fail("A function needs start, a number for each parameter.")
  }
  evaluate <- function(x) {
    found <- model(stats::setNames(x, names(start)))
    pair <- if (is.list(found)) unname(found) else list(found, attr(found, "gradient"))
    if (length(pair) > 0 && isFALSE(is.finite(pair[[1]]))) {
      return(rep(NA_real_, length(x) + 1))
    }
    if (!identical(lengths(pair), c(1L, length(x)))) {
      fail(
        "The function must return a list of the log density and its gradient, which has ",
        length(x), " entries."
      )
    }
    as.double(unlist(pair))
  }
  labels <- if (is.null(names(start))) paste0("x[", seq_along(start), "]") else names(start)
  density <- list(start = as.vector(start), names = labels, evaluate = evaluate)
  certify_density(density, approximation, list(...))
}

certify_density <- function(density, approximation, options) {
  certificate(function(folder) "--model=-", density, approximation, options)
}

# Runs the command. Plots and exact draws would slow a quick run, so that makes them on demand.
certificate <- function(source, density, approximation, options, quick = FALSE) {
  arguments <- option_arguments(options)
  force(approximation)
  run <- function(extras) {
    folder <- tempfile("driftbound-")
    dir.create(folder)
    on.exit(unlink(folder, recursive = TRUE))
    files <- c(json = "report.json", text = "report.txt", html = "report.html", draws = "exact.csv")
    flags <- c(json = "--out=", text = "--also=", html = "--also=", draws = "--exact-draws=")
    wanted <- c("json", "text", extras)
    paths <- stats::setNames(file.path(folder, files[wanted]), wanted)
    words <- c(source(folder), approximation_arguments(approximation, folder), arguments)
    run_command(c("certify", words, paste0(flags[wanted], paths)), folder, density, paths[["text"]])
    # A run that stops early has no exact draws.
    lapply(paths, function(path) {
      if (file.exists(path)) readLines(path, encoding = "UTF-8") else character()
    })
  }
  notebook <- isTRUE(getOption("knitr.in.progress")) || isTRUE(getOption("jupyter.in_kernel"))
  # A run against the clock cannot be repeated.
  timed <- !is.null(options[["time_limit"]])
  files <- run(c(if (timed || !is.null(density) || notebook) "html", if (timed || !quick) "draws"))
  json <- jsonlite::parse_json(paste(files$json, collapse = "\n"), simplifyVector = TRUE)
  for (text in json$warnings) caution(text)
  structure(
    list(
      verdict = json$verdict, marginals_verdict = json$marginals$verdict, json = json,
      files = list2env(files, parent = emptyenv()), again = if (is.null(density)) run
    ),
    class = "driftbound"
  )
}
