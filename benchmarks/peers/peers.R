# Times the R packages that Driftbound is compared with. Loading them and
# reading the data are not timed.
#   Rscript peers.R nuts|lme4 CSV FORMULA FAMILY

nuts <- function(formula, data, family) {
  grouped <- "|" %in% all.names(formula)
  sampler <- if (grouped) rstanarm::stan_glmer else rstanarm::stan_glm
  sampler(formula, data = data, family = family, seed = 1, refresh = 0,
          cores = parallel::detectCores())
}

point_estimate <- function(formula, data, family) {
  if (family == "gaussian") {
    lme4::lmer(formula, data = data)
  } else {
    lme4::glmer(formula, data = data, family = family)
  }
}

words <- commandArgs(trailingOnly = TRUE)
sampling <- words[1] == "nuts"
suppressMessages(
  library(if (sampling) "rstanarm" else "lme4", character.only = TRUE)
)
fit <- if (sampling) nuts else point_estimate
rows <- read.csv(words[2], stringsAsFactors = TRUE)

invisible(capture.output(
  time <- system.time(fit(as.formula(words[3]), rows, words[4]))
))
writeLines(format(time[["elapsed"]]))
