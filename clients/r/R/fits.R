# The fits of rstan, rstanarm and brms. Each holds a compiled model, and draws to judge.

# Derived quantities are reported, smallest first, while they number no more than this.
most_derived <- 1000

stanfit_density <- function(model, data) {
  live <- if (is_live(model)) model else revived(model, data)
  stan <- stan_density(live)
  declared <- function(derived) declared_variables(live, derived)
  example <- stan$values(stan$start)
  sizes <- sort(lengths(example[setdiff(declared(TRUE), declared(FALSE))]))
  kept <- intersect(declared(TRUE), c(declared(FALSE), names(sizes)[cumsum(sizes) <= most_derived]))
  labels <- unlist(lapply(kept, function(name) flat_names(name, live@par_dims[[name]])))
  owners <- rep(names(example), lengths(example))
  chosen_density(stan, labels, unlist(lapply(kept, function(name) which(owners == name))))
}

stanreg_density <- function(model) {
  served <- c("stan_glm", "stan_glm.nb", "stan_lmer", "stan_glmer", "stan_glmer.nb")
  if (!(model$stan_function %in% served)) {
    fail("Of rstanarm's fits, those of ", toString(served), " can be certified.")
  }
  if (!is.null(model$call$QR) && !isFALSE(model$call$QR)) {
    fail("With QR = TRUE, rstanarm does not keep the map to its coefficients. Refit without it.")
  }
  stan <- stan_density(if (is_live(model$stanfit)) model$stanfit else refitted(model))
  terms <- model$glmod$reTrms
  # Each term ends with the effects of a new level, which are no part of the draws.
  seen <- unlist(Map(
    function(size, width) rep(c(TRUE, FALSE), c(size, width)), diff(terms$Gp), lengths(terms$cnms)
  ))
  labels <- colnames(as.matrix(model))
  scaled <- model$family$family %in% c("gaussian", "Gamma", "inverse.gaussian", "neg_binomial_2")
  flatten <- function(values) {
    c(
      values$alpha, values$beta, values$b[seen], if (scaled) values$aux,
      covariances(values$theta_L, lengths(terms$cnms))
    )
  }
  if (length(flatten(stan$values(stan$start))) != length(labels)) {
    fail("This rstanarm fit has parameters that Driftbound cannot name.")
  }
  named_density(stan, labels, flatten)
}

brmsfit_density <- function(model) {
  if (identical(model$backend, "cmdstanr")) {
    fail("A brms fit must have backend = \"rstan\", which keeps its model's gradient.")
  }
  # One draw at a random point, before and after brms renames it, shows where each value goes.
  probe <- model
  probe$fit <- revived(model$fit, brms::standata(model))
  stan <- stan_density(probe$fit)
  before <- as.matrix(probe$fit)[1, ]
  after <- as.matrix(brms::rename_pars(probe)$fit)[1, ]
  reported <- setdiff(intersect(names(after), posterior::variables(model)), "lp__")
  reported <- reported[!startsWith(reported, "prior_") & reported != "lprior"]
  places <- match(after[reported], before)
  chosen_density(stan, reported, places)
}

# Reports some of the model's own values, by their places among them all. If those include every
# parameter, as brms's do only with save_pars(all = TRUE), they can be taken back to a point.
chosen_density <- function(stan, labels, places) {
  density <- named_density(stan, labels, function(values) unlist(values, use.names = FALSE)[places])
  parameters <- match(seq_len(stan$parameter_count), places)
  if (!anyNA(parameters)) {
    density$unconstrain <- function(values) stan$point(values[parameters])
  }
  density
}

declared_variables <- function(fit, derived) {
  unique(sub("\\..*", "", fit@.MISC$stan_fit_instance$constrained_param_names(derived, FALSE)))
}

named_density <- function(stan, labels, flatten) {
  constrain <- function(x) {
    values <- stan$values(x)
    if (is.null(values)) rep(NA_real_, length(labels)) else unname(flatten(values))
  }
  c(stan[c("start", "evaluate")], list(names = labels, constrain = constrain))
}

# Stan throws wherever a point is outside a function's domain, which means that it has no density.
stan_density <- function(fit) {
  instance <- fit@.MISC$stan_fit_instance
  size <- instance$num_pars_unconstrained()
  evaluate <- function(x) {
    tryCatch(
      {
        gradient <- instance$grad_log_prob(x, TRUE)
        c(attr(gradient, "log_prob"), gradient)
      },
      error = function(outside) rep(NA_real_, size + 1)
    )
  }
  variables <- setdiff(names(fit@par_dims), "lp__")
  owners <- factor(rep(variables, vapply(fit@par_dims[variables], prod, 0)), variables)
  values <- function(x) {
    flat <- tryCatch(unlist(instance$constrain_pars(x)), error = function(outside) NULL)
    if (!is.null(flat)) split(unname(flat)[seq_along(owners)], owners)
  }
  # The parameters come first among the values, and Stan asks even for those with no entries.
  free <- variables %in% declared_variables(fit, FALSE) | table(owners) == 0
  parameter_count <- sum(table(owners)[free])
  point <- function(parameters) {
    shaped <- function(entries, shape) if (length(shape) > 0) array(entries, shape) else entries
    entries <- split(parameters, owners[seq_along(parameters)])
    given <- Map(shaped, entries[free], fit@par_dims[variables[free]])
    tryCatch(instance$unconstrain_pars(given), error = function(outside) rep(NA_real_, size))
  }
  tried <- lapply(0:20, function(k) sin(k * seq_len(size)) * min(2, k / 5))
  start <- Find(function(x) all(is.finite(evaluate(x))) && !is.null(values(x)), tried)
  if (is.null(start)) {
    fail("The Stan model has no density at any point that was tried.")
  }
  list(
    start = start, evaluate = evaluate, values = values, point = point,
    parameter_count = parameter_count
  )
}

# After readRDS, or in a new session, a fit has lost its compiled model's data.
is_live <- function(fit) {
  requireNamespace("rstan", quietly = TRUE) &&
    !inherits(try(rstan::get_num_upars(fit), silent = TRUE), "try-error")
}

revived <- function(fit, data) {
  if (is.null(data)) {
    fail("A stanfit that was saved has lost its data. Give them again, as certify(fit, data = ).")
  }
  rstan::sampling(
    rstan::get_stanmodel(fit),
    data = data, algorithm = "Fixed_param", chains = 1, iter = 1, warmup = 0, seed = 1, refresh = 0
  )
}

refitted <- function(model) {
  call <- model$call
  call[c("algorithm", "chains", "iter", "warmup", "refresh")] <- list("sampling", 1, 2, 1, 0)
  call[c("QR", "output_samples", "tol_rel_obj", "importance_resampling", "draws")] <- NULL
  call[c("formula", "data")] <- list(stats::formula(model), model$data)
  if (!(model$stan_function %in% c("stan_lmer", "stan_glm.nb", "stan_glmer.nb"))) {
    call$family <- model$family
  }
  call[[1]] <- getExportedValue("rstanarm", model$stan_function)
  tryCatch(
    suppressWarnings(eval(call, environment(stats::formula(model))))$stanfit,
    error = function(problem) {
      fail("A saved rstanarm fit is set up again by its call, which failed: ", problem$message)
    }
  )
}

# Stan's names for a variable's entries, with the first index running fastest.
flat_names <- function(name, shape) {
  if (length(shape) == 0) {
    return(name)
  }
  places <- do.call(paste, c(expand.grid(lapply(shape, seq_len)), sep = ","))
  sprintf("%s[%s]", rep(name, length(places)), places)
}

# rstanarm reports each term's covariance matrix, where its model holds the Cholesky factor.
covariances <- function(factors, widths) {
  owners <- rep(seq_along(widths), widths * (widths + 1) / 2)
  unlist(lapply(seq_along(widths), function(term) {
    root <- diag(widths[term])
    lower <- lower.tri(root, diag = TRUE)
    root[lower] <- factors[owners == term]
    tcrossprod(root)[lower]
  }))
}
