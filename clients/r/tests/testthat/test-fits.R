# Debian's rstan finds Boost only when it is told where.
if (dir.exists("/usr/include/boost")) rstan::rstan_options(boost_lib = "/usr/include")

quietly <- function(code) {
  suppressWarnings(suppressMessages(utils::capture.output(result <- code)))
  result
}

reloaded <- function(fit) unserialize(serialize(fit, NULL))

set.seed(1)
plots <- data.frame(g = rep(letters[1:8], each = 10), x = rnorm(80, 3))
plots$y <- rnorm(8)[factor(plots$g)] + plots$x + rnorm(80)

test_that("eight schools has its known posterior, and a mean-field fit of a ridge is caught", {
  program <- rstan::stan_model(model_code = "
    data { vector[8] y; vector[8] sigma; }
    parameters { real mu; real<lower=0> tau; vector[8] z; matrix[1, 2] ridge; }
    transformed parameters { vector[8] theta = mu + tau * z; }
    model {
      mu ~ normal(0, 5); tau ~ cauchy(0, 5); z ~ normal(0, 1); y ~ normal(theta, sigma);
      ridge[1, 1] ~ normal(0, 1); ridge[1, 2] ~ normal(ridge[1, 1] + 5, 0.2);
    }
    generated quantities { real noise = normal_rng(0, 1); }")
  data <- list(y = c(28, 8, -3, 7, -1, 1, 18, 12), sigma = c(15, 10, 16, 11, 9, 11, 10, 18))
  fit <- quietly(rstan::vb(program, data, seed = 1))
  result <- certify(fit)
  table <- as.data.frame(result)
  rownames(table) <- table$name
  # The means of mu and tau are by quadrature.
  expect_lt(max(abs(table[c("mu", "tau", "ridge[1,2]"), "mean"] - c(4.397, 3.598, 5))), 0.25)
  expect_identical(result$marginals_verdict, "exceeds")
  expect_gt(table["ridge[1,1]", "w1_lower"], 0.4)
  expect_false("noise" %in% table$name)
  # The Gaussian behind the draws is found again, so its mean is ADVI's own and not the draws'.
  expect_equal(table["mu", "approx_mean"], as.vector(fit@sim$est$mu), tolerance = 1e-4)
  expect_true(is.finite(result$json$distance$whitened$w1$estimated))
  other <- quietly(rstan::vb(program, utils::modifyList(data, list(y = data$y + 3)), seed = 1))
  expect_warning(certify(fit, approximation = other), "another model or other data")
  resampled <- quietly(rstan::vb(program, data, seed = 1, importance_resampling = TRUE))
  again <- certify(resampled)
  expect_identical(again$json$draws$ess, 1000)
  expect_false(any(grepl("another model", again$json$warnings)))
  expect_error(certify(reloaded(fit)), "lost its data", class = "driftbound_error")
  expect_identical(as.data.frame(certify(reloaded(fit), data))$mean, table$mean)
})

test_that("rstanarm's own draws show no error, under its own names", {
  fit <- quietly(rstanarm::stan_glmer(y ~ x + (x | g), plots, chains = 2, seed = 1))
  table <- as.data.frame(quietly(certify(fit, tolerance = 1)))
  expect_identical(table$name, colnames(as.matrix(fit)))
  expect_lt(max(table$w1_lower), 0.1)
})

test_that("rstanarm's default mean-field fit of a mixed model is caught", {
  fit <- quietly(rstanarm::stan_glmer(y ~ x + (1 | g), plots, algorithm = "meanfield", seed = 1))
  expect_lt(nrow(unique(as.matrix(fit))), 900)
  expect_identical(quietly(certify(fit))$marginals_verdict, "exceeds")
  by_formula <- quietly(certify(y ~ x + (1 | g), plots, prior = "rstanarm", approximation = fit))
  expect_identical(by_formula$marginals_verdict, "exceeds")
})

test_that("a saved mean-field fit of rstanarm is caught, and its posterior is the formula's", {
  plots$near <- plots$x + rnorm(80, sd = 0.1)
  fit <- quietly(rstanarm::stan_glm(
    y ~ x + near,
    data = plots, algorithm = "meanfield", seed = 1, importance_resampling = FALSE
  ))
  result <- quietly(certify(reloaded(fit)))
  expect_identical(result$marginals_verdict, "exceeds")
  own <- as.data.frame(certify(y ~ x + near, plots))
  expect_lt(max(abs(as.data.frame(result)$mean - own$mean) / own$sd), 0.1)
})

test_that("a brms fit has the posterior of the formula with brms's priors", {
  fit <- quietly(brms::brm(y ~ x + (1 | g), plots, algorithm = "meanfield", seed = 1))
  result <- quietly(certify(reloaded(fit)))
  table <- as.data.frame(result)
  own <- as.data.frame(certify(y ~ x + (1 | g), plots, prior = "brms", effects = TRUE))
  same <- c("b_Intercept", "b_x", "sigma", "sd_g__Intercept", "r_g[a,Intercept]")
  expect_lt(max(abs(table$mean[match(same, table$name)] - own$mean[1:5]) / own$sd[1:5]), 0.12)
  expect_identical(result$marginals_verdict, "exceeds")
})
