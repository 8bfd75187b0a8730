# Writes the two fixtures beside it, from R's own model.matrix: Rscript model-matrices.R
set.seed(1)
n <- 90
d <- data.frame(y = rbinom(n, 1, 0.5), x = round(rnorm(n), 2), z = round(rexp(n) + 0.1, 2),
                a = sample(c("lo", "mid", "hi"), n, TRUE), b = sample(c("u", "v"), n, TRUE),
                k = sample(c(2, 10, 5), n, TRUE), l = sample(c(TRUE, FALSE), n, TRUE),
                `my var` = round(runif(n), 2), check.names = FALSE)
write.csv(d, "table.csv")
sides <- c(
  "1", ".", "0 + .", ". - a - 1", ". - a + x:a", "x * a", "a * b", "b:a + a", "a:b", "0 + a:b",
  "0 + x:a + b", "0 + x:a", "-1 + a + b", "-1 + 1 + a", "x - 0", "(x + a + b)^2", "x * z * b - x:z:b",
  "a / x", "(a + b) / x", "x %in% a", "(x + z):(a + l)", "z:x + x", "x^2", "l", "0 + l", "factor(k)",
  "as.factor(k) * x", "relevel(factor(a), ref = 'mid')", "factor(a, levels = c('lo', 'mid', 'hi'))",
  "`my var` * b", "log(`my var`+1)", "log(z) + sqrt(z) + exp(x)", "log(z, 2) + log10(z+1e-4)",
  "I(x^2) + I(-x^3) + I(2^-x)", "I(x/z*2-1e5)", "I(x>0)", "I(x > 0 & !l)", "I(a=='lo')",
  "I(k %in% c(2,5))", "I(k%%2)", "I(x * l)", "scale(z)", "scale(x, center = FALSE)",
  "scale(log(z), scale = FALSE):a", "I((x - mean(x))^2/sd(z))", "I(z/max(z))", "pmin(x, .5)",
  "ifelse(b == 'u', x, z)", "x + offset(log(z))")
# Each line: a formula, its coefficients' names, and each column's sum weighted by the row number.
lines <- sapply(paste("y ~", sides), function(f) {
  m <- model.matrix(as.formula(f), d)
  paste(f, paste(colnames(m), collapse = "@"), paste(colSums(m * seq_len(n)), collapse = "@"), sep = "\t")
})
writeLines(lines, "model-matrices.tsv")
