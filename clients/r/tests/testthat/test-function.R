test_that("a Gaussian fit of a normal is bracketed", {
  normal <- function(x) list(-sum(x^2) / 2, -x)
  fit <- list(mean = c(0.5, 0), covariance = diag(2))
  result <- certify(normal, c(a = 1, b = 1), approximation = fit)
  w1 <- result$json$distance$whitened$w1
  expect_true(w1$lower <= 0.5 && 0.5 <= w1$estimated && w1$estimated < 0.55)
  expect_identical(result$json$marginals$worst, "a")
})

test_that("points of any size come whole, as doubles or as text", {
  size <- 700
  normal <- function(x) list(-sum(x^2) / 2, -x)
  fit <- list(mean = c(2, rep(0, size - 1)), sd = rep(1, size))
  expect_warning(
    result <- certify(normal, rep(0.1, size), approximation = fit, verdict_only = TRUE),
    "before it had a sample"
  )
  expect_identical(result$json$marginals$worst, "x[1]")
  expect_identical(result$marginals_verdict, "exceeds")
  expect_identical(result$json$diagnostics$stopped, "verdict")
  expect_output(print(summary(result)), "exceeds")
  expect_error(posterior::as_draws(result), "stopped before", class = "driftbound_error")

  as_doubles <- certify(normal, c(a = 1, b = 1))
  space <- asNamespace("driftbound")
  usual <- space$request_pipe
  on.exit(utils::assignInNamespace("request_pipe", usual, space))
  utils::assignInNamespace("request_pipe", function(...) space$text_pipe(), space)
  expect_identical(certify(normal, c(a = 1, b = 1))$json$coefficients, as_doubles$json$coefficients)
})

test_that("a model too slow for the time limit gets no pass", {
  slow <- function(x) {
    Sys.sleep(0.2)
    list(-x^2 / 2, -x)
  }
  expect_warning(result <- certify(slow, 1, time_limit = 1), "before it had a sample")
  expect_identical(result$json$diagnostics$stopped, "time")
  expect_identical(result$marginals_verdict, "undecided")
  expect_output(print(summary(result)), "undecided")
})

test_that("the function's own error comes back, and an interrupt leaves nothing", {
  calls <- 0
  children <- function() length(ps::ps_children(ps::ps_handle()))
  before <- list(children(), list.files(tempdir()))
  failing <- function(how) {
    function(x) {
      calls <<- calls + 1
      if (calls %% 50 == 0) how()
      structure(-x^2 / 2, gradient = -x)
    }
  }
  own <- function() stop(errorCondition("mine", class = "my_error"))
  expect_error(certify(failing(own), 0), class = "my_error")
  interrupt <- function() {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    Sys.sleep(5)
  }
  said <- utils::capture.output(
    caught <- tryCatch(certify(failing(interrupt), 0), interrupt = function(e) "yes"),
    type = "message"
  )
  expect_identical(caught, "yes")
  expect_match(paste(said, collapse = " "), "tolerance")
  expect_identical(list(children(), list.files(tempdir())), before)
})
