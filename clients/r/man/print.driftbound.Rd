\name{print.driftbound}
\alias{print.driftbound}
\alias{summary.driftbound}
\alias{plot.driftbound}
\alias{as.data.frame.driftbound}
\alias{html_report}
\title{Read a certificate}
\description{
\code{print} gives the text report, and \code{summary} both verdicts with a short table. \code{plot}
draws the exact and approximate credible intervals. \code{posterior::as_draws} gives draws of the exact
posterior. In a knitted HTML document or in Jupyter, a certificate shows as the page with plots.
}
\usage{
\method{print}{driftbound}(x, ...)

\method{summary}{driftbound}(object, ...)

\method{plot}{driftbound}(x, most = 20, ...)

\method{as.data.frame}{driftbound}(x, ...)

html_report(x, file = NULL)
}
\arguments{
\item{x, object}{A result of \code{\link{certify}}.}
\item{most}{How many parameters to plot, the worst first.}
\item{file}{Where to write the page.}
\item{...}{For \code{plot}, graphical parameters. The others ignore it.}
}
\details{
For a formula, the page and the draws may take a second run, the first time that they are asked for.
}
\value{
\code{as.data.frame} has a row for each parameter: both laws' means, sds and intervals, and the ends of
its W1 in sds. \code{html_report} returns the page, or the file's name if it wrote one.
}
\examples{
result <- certify(mpg ~ wt, mtcars)
as.data.frame(result)
plot(result)
}
