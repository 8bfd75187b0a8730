\name{certify}
\alias{certify}
\alias{certify.formula}
\alias{certify.stanfit}
\alias{certify.stanreg}
\alias{certify.brmsfit}
\alias{certify.function}
\title{Tell how far an approximation is from the exact posterior}
\description{
Brackets the Wasserstein distance between a model's exact posterior and an approximation, jointly and
for each parameter, and compares it with a tolerance.
}
\usage{
certify(model, ...)

\method{certify}{formula}(model, data = NULL, family = stats::gaussian, weights = NULL,
  approximation = NULL, ...)

\method{certify}{stanfit}(model, data = NULL, approximation = model, ...)

\method{certify}{stanreg}(model, approximation = model, ...)

\method{certify}{brmsfit}(model, approximation = model, ...)

\method{certify}{function}(model, start, approximation = NULL, ...)
}
\arguments{
\item{model}{A formula, which may have group terms such as \code{(1 | g)}; a fit of \pkg{rstan},
\pkg{rstanarm} or \pkg{brms}; or a function of a vector of unconstrained parameters. The function
returns a list of the log density and its gradient, or the log density with the attribute
\code{"gradient"}.}
\item{data}{A data frame. For a \code{stanfit} that was saved and read back, its list of data.}
\item{family}{As for \code{\link{glm}}: \code{gaussian}, \code{binomial} with the logit or probit
link, or \code{poisson}; or \code{"negative-binomial"}.}
\item{weights}{How many times each row is repeated. For the Gaussian family that is not
\code{glm}'s meaning.}
\item{start}{A point to start from, whose names are the parameters'.}
\item{approximation}{\code{NULL} or \code{"laplace"} for Laplace's; a fit, or a matrix, data frame or
\pkg{posterior} object of draws; the paths of files of draws; \code{list(mean =, covariance =)} or
\code{list(mean =, sd =)} in the unconstrained coordinates; or another of the command's own, such as \code{"corrected"}. A fit's default
is its own draws.}
\item{...}{The command's options, with \code{_} for \code{-}: \code{tolerance} (0.1), \code{interval}
(0.9), \code{seed}, \code{samples}, \code{sigma}, \code{dispersion}, \code{effects = TRUE},
\code{prior = "brms"}, \code{prior_on = "slopes ~ normal(0, 1)"} and others. \code{level} (0.99) is
the probability with which each Monte Carlo bracket is meant to hold, from 0.5 to 0.9999.
\code{verdict_only = TRUE} stops as soon as the verdict on the parameters is settled, and
\code{time_limit} after so many seconds, each with what is known by then.}
}
\details{
A formula has the default priors of \pkg{rstanarm}, and a fit has its own. Each upper bound is proved,
estimated or assumed, and the report says which. An assumed bracket rests, at both ends, on the
posterior having no mass that the search for modes and the sampler never saw.

Errors have the class \code{driftbound_error}, and warnings \code{driftbound_warning}. An error in your
own function is passed on as it is. Java 17 or later must be on the path or at \env{JAVA_HOME}.
}
\value{
An object of class \code{driftbound}, with \link[=print.driftbound]{methods}. Its \code{verdict} on the
joint distance and its \code{marginals_verdict} on the worst parameter are \code{"within"},
\code{"exceeds"} or \code{"undecided"}. Its \code{json} holds every figure.
}
\examples{
result <- certify(am ~ wt, mtcars, binomial)
result$verdict
summary(result)
}
