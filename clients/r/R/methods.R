# What can be done with a certificate.

# What was too slow to make unasked is made by a second run, with the same seed.
report_file <- function(x, name) {
  if (is.null(x$files[[name]])) {
    files <- x$again(name)
    again <- jsonlite::parse_json(paste(files$json, collapse = "\n"), simplifyVector = TRUE)
    if (!identical(again$coefficients, x$json$coefficients)) {
      fail("The model's files have changed since. Call certify() again.")
    }
    assign(name, files[[name]], envir = x$files)
  }
  x$files[[name]]
}

print.driftbound <- function(x, ...) {
  writeLines(x$files$text)
  invisible(x)
}

as.data.frame.driftbound <- function(x, ...) {
  table <- x$json$coefficients
  table[-1] <- lapply(table[-1], as.double)
  table
}

summary.driftbound <- function(object, ...) {
  figure <- function(value) if (is.null(value)) NA_real_ else value
  joint <- object$json$distance$whitened$w1
  worst <- object$json$marginals$w1
  verdicts <- data.frame(
    verdict = c(object$verdict, object$marginals_verdict),
    lower = c(figure(joint$lower), figure(worst$lower)),
    upper = c(pmin(figure(joint$estimated), figure(joint$proved), na.rm = TRUE),
              figure(worst$upper)),
    basis = as.character(c(figure(joint$basis), figure(worst$basis))),
    row.names = c("joint", "worst parameter")
  )
  columns <- c("name", "approx_mean", "mean", "approx_sd", "sd", "w1_lower", "w1_upper")
  structure(
    list(
      verdicts = verdicts, tolerance = object$json$tolerance,
      reliable = object$json$diagnostics$reliable, parameters = as.data.frame(object)[columns]
    ),
    class = "summary.driftbound"
  )
}

print.summary.driftbound <- function(x, digits = 3, ...) {
  cat("W1 in posterior sds, against a tolerance of ", x$tolerance, ":\n", sep = "")
  print(x$verdicts, digits = digits)
  if (isFALSE(x$reliable)) {
    cat("The sampler did not pass its checks, so these figures may be wrong.\n")
  }
  cat("\n")
  print(x$parameters, digits = digits, row.names = FALSE)
  invisible(x)
}

plot.driftbound <- function(x, most = 20, ...) {
  table <- as.data.frame(x)
  table <- table[which(table$sd > 0), ]
  if (nrow(table) == 0) {
    fail("There is nothing to plot without a sample of the posterior.")
  }
  table <- table[rev(utils::head(order(-table$w1_lower, -table$w1_upper), most)), ]
  ends <- c("interval_low", "interval_high", "approx_interval_low", "approx_interval_high")
  ends <- (table[ends] - table$mean) / table$sd
  rows <- seq_len(nrow(table))
  old <- graphics::par(mar = c(4, min(18, 1 + 0.5 * max(nchar(table$name))), 3, 1))
  on.exit(graphics::par(old))
  graphics::plot(
    range(ends, na.rm = TRUE), c(0.5, nrow(table) + 0.5),
    type = "n", yaxt = "n", ylab = "",
    xlab = paste0(100 * x$json$interval, "% interval, in exact sds from the exact mean"), ...
  )
  colours <- c(exact = "#0072B2", approximation = "#D55E00")
  graphics::abline(v = 0, col = "grey")
  graphics::segments(ends[[1]], rows + 0.12, ends[[2]], col = colours[1], lwd = 3)
  graphics::segments(ends[[3]], rows - 0.12, ends[[4]], col = colours[2], lwd = 3, lty = "21")
  graphics::axis(2, rows, table$name, las = 1, cex.axis = 0.8)
  graphics::legend(
    "bottom", names(colours),
    col = colours, lwd = 3, lty = c("solid", "21"), horiz = TRUE, bty = "n", inset = 1, xpd = TRUE
  )
  invisible(x)
}

html_report <- function(x, file = NULL) {
  lines <- report_file(x, "html")
  if (is.null(file)) {
    return(paste(lines, collapse = "\n"))
  }
  writeLines(lines, file, useBytes = TRUE)
  invisible(file)
}

exact_draws <- function(x, ...) {
  if (length(report_file(x, "draws")) == 0) {
    fail("The run stopped before it had exact draws. Leave out verdict_only and time_limit.")
  }
  table <- utils::read.csv(text = report_file(x, "draws"), check.names = FALSE, encoding = "UTF-8")
  # The file guards names that a spreadsheet would run as formulas.
  names(table) <- sub("^'([-=+@])", "\\1", names(table))
  posterior::as_draws_df(table)
}

# In a frame, the page's styles cannot reach the notebook's.
framed_report <- function(x, ...) {
  page <- gsub("&", "&amp;", html_report(x), fixed = TRUE)
  for (sign in c('"', "<", ">", "\n")) {
    page <- gsub(sign, paste0("&#", utf8ToInt(sign), ";"), page, fixed = TRUE)
  }
  paste0('<iframe sandbox srcdoc="', page, '" style="width:100%;height:42em;border:0"></iframe>')
}

knitted_report <- function(x, ...) {
  if (knitr::is_html_output(excludes = c("markdown", "gfm"))) {
    knitr::asis_output(framed_report(x))
  } else {
    print(x)
  }
}
