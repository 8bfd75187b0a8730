// Weibull lifetimes of parts, some of which still ran when the test ended. The data are made up.
data {
  int<lower=0> N;
  vector<lower=0>[N] failed;
  int<lower=0> running;
  real<lower=0> end;
}
parameters {
  real<lower=0> shape;
  real<lower=0> scale;
}
transformed parameters {
  real median = scale * log2() ^ (1 / shape);
}
model {
  shape ~ lognormal(0, 1);
  scale ~ lognormal(2, 1);
  failed ~ weibull(shape, scale);
  target += running * weibull_lccdf(end | shape, scale);
}
