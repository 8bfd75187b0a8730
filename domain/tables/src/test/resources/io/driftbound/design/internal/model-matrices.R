# Writes the fixtures beside it, from R's own model.matrix: Rscript model-matrices.R
set.seed(1)
n <- 90
d <- data.frame(y = rbinom(n, 1, 0.5), x = round(rnorm(n), 2), z = round(rexp(n) + 0.1, 2),
                a = sample(c("lo", "mid", "hi"), n, TRUE), b = sample(c("u", "v"), n, TRUE),
                k = sample(c(2, 10, 5), n, TRUE), l = sample(c(TRUE, FALSE), n, TRUE),
                `my var` = round(runif(n), 2), check.names = FALSE)
write.csv(d, "table.csv")
library(splines)
sides <- c(
  "1", ".", "0 + .", ". - a - 1", ". - a + x:a", "x * a", "a * b", "b:a + a", "a:b", "0 + a:b",
  "0 + x:a + b", "0 + x:a", "-1 + a + b", "-1 + 1 + a", "x - 0", "(x + a + b)^2", "x * z * b - x:z:b",
  "a / x", "(a + b) / x", "x %in% a", "(x + z):(a + l)", "z:x + x", "x^2", "l", "0 + l", "factor(k)",
  "as.factor(k) * x", "relevel(factor(a), ref = 'mid')", "factor(a, levels = c('lo', 'mid', 'hi'))",
  "`my var` * b", "log(`my var`+1)", "log(z) + sqrt(z) + exp(x)", "log(z, 2) + log10(z+1e-4)",
  "I(x^2) + I(-x^3) + I(2^-x)", "I(x/z*2-1e5)", "I(x>0)", "I(x > 0 & !l)", "I(a=='lo')",
  "I(k %in% c(2,5))", "I(k%%2)", "I(x * l)", "scale(z)", "scale(x, center = FALSE)",
  "scale(log(z), scale = FALSE):a", "I((x - mean(x))^2/sd(z))", "I(z/max(z))", "pmin(x, .5)",
  "ifelse(b == 'u', x, z)", "x + offset(log(z))",
  "poly(x, 3)", "poly(z, 1) * b", "poly(x, degree = 2, raw = T)", "poly(x + 1e6, 4)", "poly(z, 9)",
  "poly(x, z, degree = 2)", "poly(x, z, degree = 2, raw = TRUE)", "a:poly(log(z), 2)",
  "ns(x)", "ns(x, 2)", "splines::ns(z, df = 5)", "0 + ns(x, df = 4, intercept = TRUE)",
  "ns(x, knots = c(0.5, -0.5), Boundary.knots = c(-1, 1))", "ns(x, df = 4, Boundary.knots = c(-1, 1))",
  "ns(z, knots = quantile(z, 1:2/3))", "bs(x)", "bs(z, df = 7)", "bs(x, 4, degree = 1):b",
  "bs(x, knots = 0, degree = 2, Boundary.knots = c(-1, 1))", "0 + bs(x, df = 5, intercept = TRUE)",
  "ordered(k)", "0 + ordered(k)", "ordered(a, levels = c('lo', 'mid', 'hi')) * x", "as.ordered(b)",
  "ordered(round(2 * x))", "factor(k, ordered = TRUE):b", "x:ordered(k)",
  "factor(k, labels = c('two', 'five', 'ten'))", "factor(k, c(10, 5, 2), c('big', 'small', 'small'))",
  "factor(a, labels = 'L')", "factor(l, levels = c(T, F))", "relevel(factor(k, labels = 1:3), 2)",
  "cut(x, 4)", "cut(x, c(-Inf, 0, 1, Inf))", "cut(z * 1000, c(0, 500, 1234, 1235, Inf), right = FALSE)",
  "cut(z, quantile(z), include.lowest = TRUE)", "cut(k, c(2, 5, 10), right = F, include.lowest = T)",
  "cut(x, seq(-3, 3, by = 1.5), labels = FALSE)", "cut(z/1e5, 3, dig.lab = 2, ordered_result = TRUE)",
  "cut(z, c(0, median(z), max(z)), labels = c('low', 'high'))",
  "cut(z, quantile(z, probs = seq(0, 1, length.out = 4)), include.lowest = TRUE)",
  "interaction(a, b)", "interaction(b, k, l, sep = '_', lex.order = TRUE)", "interaction(x > 0, b)",
  "as.integer(interaction(k > 2, k, drop = TRUE))", "as.integer(3 * x)", "as.integer(l)",
  "as.integer(factor(a))", "as.numeric(cut(x, 3))", "I(x > median(x))", "I(z - quantile(z, 0.9))",
  "ifelse(x > 0, 'up', a)", "ifelse(x > 0, TRUE, z > 1)", "as.character(k)", "I(a)")

# A second table has gaps and dates.
e <- transform(d[1:7], day = format(as.Date("1999-12-20") + sample(900, n, TRUE)))
e$slashed <- format(as.Date(e$day), "%d/%m/%y 10:30")
e$worded <- format(as.Date(e$day), "%B %d, %Y")
for (name in c("x", "z", "a", "l", "day")) e[sample(n, 12), name] <- NA
e$x[e$k == 5 & e$b == "u"] <- NA
write.csv(e, "gaps.csv", row.names = FALSE)
gappy <- c(
  "ifelse(x > 0, z, 0)", "is.na(x) + ifelse(is.na(x), 0, x)", "is.na(a)", "I(x > 0 & z > 1)",
  "I(x > 0 | l)", "I(a %in% c('lo', 'hi'))", "I(a %in% c('lo', NA))", "I(a != 'lo')", "I(x^0 + k)",
  "ifelse(is.na(a), 'unknown', a)", "ifelse(k > 5, NA, x)", "I(!is.na(z)):k", "cut(x, c(-1, 0, 1))",
  "x + ns(z, 3)", "x + bs(z, 5)", "x + poly(k, 2)", "x + interaction(k, b)", "interaction(a, l)",
  "x + ordered(interaction(k, b))", "x + factor(interaction(k, b), labels = 'c')",
  "z + I(x > median(x, na.rm = TRUE))", "as.Date(day)", "as.Date(slashed, '%d/%m/%y')",
  "as.numeric(as.Date(worded, format = '%B %d, %Y'))", "I(as.Date(day) >= '2001-03-01')",
  "as.integer(as.Date(day) - as.Date('2000-02-29'))", "as.Date(k, origin = '1899-12-30')",
  "factor(as.Date(k * 90, origin = '1999-09-02'))", "ns(as.Date(day), 2)")

# Each line: a table, a formula, its coefficients' names, and each column's sum weighted by the
# number of its row among those kept.
describe <- function(side, data, file) {
  f <- paste("y ~", side)
  m <- model.matrix(as.formula(f), model.frame(as.formula(f), data, drop.unused.levels = TRUE))
  sums <- colSums(m * seq_len(nrow(m)))
  paste(file, f, paste(colnames(m), collapse = "@"), paste(sums, collapse = "@"), sep = "\t")
}
lines <- c(sapply(sides, describe, d, "table.csv"), sapply(gappy, describe, e, "gaps.csv"))
writeLines(lines, "model-matrices.tsv")
