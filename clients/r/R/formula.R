# What a formula takes from its data, its environment and its family.

# The data, with any of the formula's variables that only its environment has, as glm finds them.
model_columns <- function(formula, data) {
  if (!is.null(data) && !is.list(data)) {
    fail("data must be a data frame, but is of class ", class(data)[1], ".")
  }
  outside <- mget(
    setdiff(all.vars(formula), c(names(data), ".")), environment(formula),
    ifnotfound = list(NULL), inherits = TRUE
  )
  outside <- Filter(function(values) is.atomic(values) && length(values) > 1, outside)
  columns <- c(as.list(data), outside)
  rows <- unique(vapply(columns, NROW, 0L))
  if (length(rows) != 1) {
    fail("The formula's variables must be columns of data, or vectors, all of one length.")
  }
  structure(columns, class = "data.frame", row.names = c(NA, -rows))
}

warn_of_ordered <- function(formula, data) {
  labels <- attr(stats::terms(formula, data = data), "term.labels")
  fixed <- unlist(strsplit(labels[!grepl("|", labels, fixed = TRUE)], ":", fixed = TRUE))
  for (name in intersect(names(Filter(is.ordered, data)), gsub("`", "", fixed, fixed = TRUE))) {
    caution(
      "'", name, "' is ordered, but gets treatment contrasts and not glm's polynomial ones. ",
      "For those, write ordered(", name, ")."
    )
  }
}

family_options <- function(family) {
  if (is.character(family)) {
    known <- c("gaussian", "binomial", "poisson")
    if (!(family %in% known)) {
      return(list(family = family))
    }
    family <- getExportedValue("stats", family)
  }
  if (is.function(family)) {
    family <- family()
  }
  if (startsWith(family$family, "Negative Binomial(") && family$link == "log") {
    return(list(family = "negative-binomial", dispersion = environment(family$variance)$.Theta))
  }
  ours <- c(
    "gaussian identity" = "gaussian", "binomial logit" = "logistic", "binomial probit" = "probit",
    "bernoulli logit" = "logistic", "bernoulli probit" = "probit", "poisson log" = "poisson",
    "neg_binomial_2 log" = "negative-binomial", "negbinomial log" = "negative-binomial"
  )[paste(family$family, family$link)]
  if (is.na(ours)) {
    fail(
      "A formula cannot have the ", family$family, " family with the ", family$link, " link. ",
      "Fit it with rstanarm or brms, and certify that fit."
    )
  }
  list(family = unname(ours))
}
