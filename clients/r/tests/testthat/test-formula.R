cars <- transform(
  mtcars,
  size = factor(cyl, c(8, 4, 6, 12), c("big", "small", "3", "none")), heavy = wt > 3.3,
  make = rep(c("b", "A", "c", "NA"), 8), day = as.Date("2020-01-01") + 1:32
)

test_that("a flat prior gives glm's names and estimates", {
  cars$hp[3] <- NA
  outside <- sqrt(1:32)
  formula <- carb ~ size + heavy + make + log(hp) + outside + day + offset(log(gear))
  expected <- coef(glm(formula, poisson, cars, weights = gear - 2, epsilon = 1e-12))
  table <- as.data.frame(certify(formula, cars, poisson, weights = gear - 2, prior = "flat"))
  expect_equal(setNames(table$approx_mean, table$name), expected, tolerance = 1e-6)
})

test_that("a factor's second level is success, and the link is kept", {
  cars$gears <- factor(ifelse(cars$am == 1, "no", "yes"), c("yes", "no"))
  expected <- coef(glm(gears ~ mpg, binomial("probit"), cars, epsilon = 1e-12))
  result <- certify(gears ~ mpg, cars, binomial("probit"), prior = "flat")
  expect_equal(as.data.frame(result)$approx_mean, unname(expected), tolerance = 1e-6)
})

test_that("the result has every form", {
  result <- certify(mpg ~ wt, cars, prior_on = list(slopes ~ normal(0, 10)), interval = 0.5)
  expect_output(print(result), "wt ~ normal(0, 10)", fixed = TRUE)
  expect_output(print(summary(result)), "worst parameter")
  expect_match(html_report(result), "<html")
  expect_identical(result$marginals_verdict, "exceeds")
  grDevices::pdf(NULL)
  expect_identical(plot(result), result)
  grDevices::dev.off()
  draws <- posterior::as_draws(result)
  expect_identical(posterior::variables(draws), c("(Intercept)", "wt", "sigma"))
  expect_equal(mean(draws$sigma), as.data.frame(result)$mean[3], tolerance = 0.02)
  again <- certify(mpg ~ wt, cars, approximation = draws, seed = 2, prior_on = "wt ~ normal(0, 10)")
  expect_equal(again$json$marginals$w1$lower, 0)
})

test_that("errors and warnings are conditions, and nothing is left behind", {
  before <- list.files(tempdir())
  expect_error(certify(mpg ~ weight, cars), "no column 'weight'", class = "driftbound_error")
  expect_error(certify(mpg ~ wt, cars, Gamma), "Gamma family", class = "driftbound_error")
  expect_error(certify(mpg ~ wt, cars, tolerence = 1), "'tolerance'", class = "driftbound_error")
  cars$make[1] <- "B"
  expect_warning(certify(mpg ~ make, cars), "both", class = "driftbound_warning")
  expect_identical(list.files(tempdir()), before)
})

test_that("advice and errors are in R's words", {
  counts <- data.frame(y = c(0, 0, 1, 0, 3, 1, 0), x = c(1:6, 2))
  result <- certify(y ~ x, counts, poisson, tolerance = 0.001)
  expect_output(print(result), "`posterior::as_draws_df(result)`", fixed = TRUE)
  expect_s3_class(posterior::as_draws_df(result), "draws_df")
  expect_error(certify(y ~ x, counts, binomial), "`family = poisson` or", fixed = TRUE)
  expect_error(certify(y ~ x, counts, effects = TRUE), "^`effects = TRUE` reports")
  expect_error(certify(mpg ~ factor(make, levels = "b"), cars), "missing in the data frame")
})

test_that("a missing Java gets advice", {
  home <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = home))
  Sys.setenv(JAVA_HOME = tempdir())
  expect_error(certify(mpg ~ wt, cars), "Java 17 or later", class = "driftbound_error")
})
