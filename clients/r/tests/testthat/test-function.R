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
  result <- certify(normal, rep(0.1, size), approximation = fit, samples = 500)
  expect_identical(result$json$marginals$worst, "x[1]")
  expect_identical(result$marginals_verdict, "exceeds")

  as_doubles <- certify(normal, c(a = 1, b = 1))
  space <- asNamespace("driftbound")
  usual <- space$request_pipe
  on.exit(utils::assignInNamespace("request_pipe", usual, space))
  utils::assignInNamespace("request_pipe", function(...) space$text_pipe(), space)
  expect_identical(certify(normal, c(a = 1, b = 1))$json$coefficients, as_doubles$json$coefficients)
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
  expect_identical(tryCatch(certify(failing(interrupt), 0), interrupt = function(e) "yes"), "yes")
  expect_identical(list(children(), list.files(tempdir())), before)
})
