"""One posterior in Stan, PyMC and NumPyro: eight schools, beside a narrow ridge."""

import bambi
import cmdstanpy
import jax
import numpy as np
import numpyro
import numpyro.distributions as dist
import pandas as pd
import pymc as pm
import pytest
from numpyro.infer import SVI, Trace_ELBO, autoguide

import driftbound
from driftbound import _numpyro, _pymc

Y = np.array([28.0, 8, -3, 7, -1, 1, 18, 12])
SIGMA = np.array([15.0, 10, 16, 11, 9, 11, 10, 18])
SCHOOLS = list("HGFEDCBA")

STAN = """
data { vector[8] y; vector[8] sigma; }
parameters { real mu; real<lower=0> tau; vector[8] z; real b; real a; }
transformed parameters { vector[8] theta = mu + tau * z; }
model {
  mu ~ normal(0, 5); tau ~ cauchy(0, 5); z ~ normal(0, 1); y ~ normal(theta, sigma);
  b ~ normal(0, 1); a ~ normal(b + 1, 0.2);
}
"""


def pymc_model():
    with pm.Model(coords={"school": SCHOOLS}) as model:
        mu, tau = pm.Normal("mu", 0, 5), pm.HalfCauchy("tau", 5)
        theta = mu + tau * pm.Normal("z", dims="school")
        pm.Normal("y", pm.Deterministic("theta", theta, dims="school"), SIGMA, observed=Y)
        pm.Normal("a", pm.Normal("b") + 1, 0.2)
    return model


def numpyro_model(sigma, y=None):
    mu, tau = numpyro.sample("mu", dist.Normal(0, 5)), numpyro.sample("tau", dist.HalfCauchy(5))
    with numpyro.plate("school", 8):
        theta = numpyro.deterministic("theta", mu + tau * numpyro.sample("z", dist.Normal()))
        numpyro.sample("y", dist.Normal(theta, sigma), obs=y)
    numpyro.sample("a", dist.Normal(numpyro.sample("b", dist.Normal()) + 1, 0.2))


def exact_means():
    """Those of mu, tau and the first school, by quadrature."""
    mu, log_tau = np.meshgrid(np.linspace(-20, 30, 400), np.linspace(-10, 6, 800))
    tau = np.exp(log_tau)
    variances = SIGMA**2 + tau[..., None] ** 2
    rows = -((Y - mu[..., None]) ** 2 / variances + np.log(variances)).sum(-1) / 2
    weights = np.exp(rows - mu**2 / 50) * tau / (25 + tau**2)
    first = mu + tau**2 / variances[..., 0] * (Y[0] - mu)
    return [np.average(value, weights=weights) for value in (mu, tau, first)]


def check(result, first_school, mean_field=True):
    table = result.table
    rows = table.loc[["mu", "tau", first_school, "a"]]
    assert result.json["diagnostics"]["reliable"]
    assert np.all(abs(rows["mean"] - [*exact_means(), 1]) < 4.5 * rows["mean_mcse"] + 1e-3)
    assert result.draws.posterior["theta"].shape[2:] == (8,)
    if mean_field:
        # Its sd on the ridge is 0.2 of the true one, which is a W1 of 0.64.
        assert result.marginals_verdict == "exceeds"
        assert table.loc["b", "w1_lower"] > 0.45
    else:
        assert table.loc["b", "w1_lower"] < 0.3


@pytest.mark.parametrize("method", ["advi", "fullrank_advi"])
def test_pymc(method):
    model = pymc_model()
    step = pm.adam(learning_rate=0.003)
    fit = pm.fit(15000, method, model=model, random_seed=1, progressbar=False, obj_optimizer=step)
    result = driftbound.certify(model, approximation=fit)
    check(result, "theta[H]", method == "advi")
    assert list(result.draws.posterior["school"].values) == SCHOOLS
    assert result.table.loc["mu", "approx_mean"] == pytest.approx(fit.mean.eval()[0], abs=1e-6)


def test_draws_are_matched_by_their_labels():
    model = pymc_model()
    draws = driftbound.certify(model).draws.posterior.sortby("school")
    result = driftbound.certify(model, approximation=draws, seed=2, tolerance=0.5)
    assert result.json["marginals"]["w1"]["lower"] == 0
    assert len(result.table) == 20


@pytest.mark.parametrize(
    "kind", [autoguide.AutoNormal, autoguide.AutoDiagonalNormal, autoguide.AutoMultivariateNormal]
)
def test_numpyro(kind):
    guide = kind(numpyro_model)
    svi = SVI(numpyro_model, guide, numpyro.optim.Adam(0.003), Trace_ELBO(4))
    fit = svi.run(jax.random.PRNGKey(0), 8000, SIGMA, y=Y, progress_bar=False)
    result = driftbound.certify(
        numpyro_model,
        model_args=(jax.numpy.array(SIGMA),),
        model_kwargs={"y": Y},
        approximation=(guide, fit.params),
        dims={"theta": ["school"]},
        coords={"school": SCHOOLS},
    )
    check(result, "theta[H]", kind is not autoguide.AutoMultivariateNormal)
    for name in ("mu", "a"):
        median = float(guide.median(fit.params)[name])
        assert result.table.loc[name, "approx_mean"] == pytest.approx(median, abs=1e-5)
    assert jax.numpy.ones(1).dtype == np.float32


def test_stan(tmp_path):
    (tmp_path / "schools.stan").write_text(STAN)
    model = cmdstanpy.CmdStanModel(stan_file=tmp_path / "schools.stan")
    data = {"y": Y, "sigma": pd.Series(SIGMA)}
    fit = model.variational(data, seed=1, require_converged=False)
    result = driftbound.certify(model, data, approximation=fit)
    check(result, "theta[1]")
    assert result.json["distance"]["whitened"]["w1"]["estimated"] is not None
    with pytest.warns(driftbound.DriftboundWarning, match="another model or other data"):
        driftbound.certify(model, {**data, "y": Y + 3}, approximation=fit)


def dependent_pymc():
    with pm.Model() as model:
        scale = pm.Gamma("scale", 20, 20)
        pm.TruncatedNormal("above", scale + 1, 0.3, lower=scale)
        pm.Dirichlet("shares", [20, 30, 40])
    return model


def dependent_numpyro():
    scale = numpyro.sample("scale", dist.Gamma(20, 20))
    numpyro.sample("above", dist.TruncatedNormal(scale + 1, 0.3, low=scale))
    numpyro.sample("shares", dist.Dirichlet(np.array([20.0, 30, 40])))


def bambi_line():
    x = np.linspace(8, 10, 20)
    return bambi.Model("y ~ x", pd.DataFrame({"x": x, "y": x + np.sin(9 * x)}))


@pytest.mark.parametrize(
    "make",
    [
        lambda: _pymc.density(dependent_pymc()),
        lambda: _numpyro.density(dependent_numpyro, ((), {}), {}, {}),
        lambda: _pymc.bambi_density(bambi_line()),
    ],
)
def test_values_are_taken_back_to_their_points(make):
    density = make()
    points = np.random.default_rng(1).normal(size=(5, len(density.start)))
    values = np.array(density.constrain(points))
    values[4, 0] = np.nan
    found = np.array(density.unconstrain(values))
    np.testing.assert_allclose(found[:4], points[:4], atol=1e-9)
    assert np.isnan(found[4]).any()


ROWS = np.random.default_rng(2).normal(3, 2, 400)


def test_pymcs_minibatches_are_judged_against_the_full_data():
    x = np.linspace(-1, 1, len(ROWS))
    with pm.Model(coords={"group": ["p", "q"]}) as model:
        some_x, some_y = pm.Minibatch(x, ROWS, batch_size=20)
        line = pm.Normal("a", 0, 10, initval=1) + pm.Normal("b", 0, 10) * some_x
        pm.Normal("y", line, 2, observed=some_y, total_size=len(ROWS))
        pm.LogNormal("apart", 0, 0.1, dims="group")
        fit = pm.fit(2000, random_seed=1, progressbar=False)
    table = driftbound.certify(model, approximation=fit).table
    assert list(table.index) == ["a", "b", "apart[p]", "apart[q]"]
    assert model.initial_point()["a"] == 1
    table = table[:2]
    precisions = np.array([len(x), x @ x]) / 4 + 0.01
    means = np.array([ROWS.sum(), x @ ROWS]) / 4 / precisions
    assert np.all(abs(table["mean"] - means) < 4.5 * table["mean_mcse"] + 1e-6)
    assert np.all(abs(table["sd"] - precisions**-0.5) < 4.5 * table["sd_mcse"] + 1e-6)


def subsampled(y, size):
    """Given y, mu is N(mean(y), 2/n) under a flat prior, and each z half explains its row."""
    mu = numpyro.sample("mu", dist.Normal(0, 1000))
    with numpyro.plate("rows", size, subsample_size=8):
        z = numpyro.sample("z", dist.Normal())
        batch = numpyro.subsample(y, event_dim=0) if len(y) == size else y
        numpyro.sample("y", dist.Normal(mu + z), obs=batch)


def test_numpyros_subsamples_are_judged_against_the_full_data():
    y = jax.numpy.array(ROWS[:30])
    guide = autoguide.AutoNormal(subsampled)
    svi = SVI(subsampled, guide, numpyro.optim.Adam(0.01), Trace_ELBO())
    fit = svi.run(jax.random.PRNGKey(0), 2000, y, 30, progress_bar=False)
    table = driftbound.certify(subsampled, model_args=(y, 30), approximation=(guide, fit)).table
    means = np.r_[ROWS[:30].mean(), (ROWS[:30] - ROWS[:30].mean()) / 2]
    assert np.all(abs(table["mean"] - means) < 4.5 * table["mean_mcse"] + 1e-4)
    assert abs(table["sd"]["mu"] - (2 / 30) ** 0.5) < 4.5 * table["sd_mcse"]["mu"] + 1e-4
    np.testing.assert_allclose(table["approx_mean"][1:], fit.params["z_auto_loc"], atol=1e-5)
    for rows in (8, 1):
        with pytest.raises(driftbound.DriftboundError, match="give the model all of them"):
            driftbound.certify(subsampled, model_args=(y[:rows], 30))


def test_numpyros_default_mean_field_fit_of_ten_thousand_values_is_caught_early():
    """The fit has mu's sd too small by the root of 5, which is a W1 of 0.44, or is further off."""
    y = jax.numpy.array(np.random.default_rng(1).normal(1, 5**0.5, 10_000))

    def model():
        mu = numpyro.sample("mu", dist.Normal(0, 10))
        with numpyro.plate("rows", len(y)):
            numpyro.sample("y", dist.Normal(mu + 2 * numpyro.sample("z", dist.Normal())), obs=y)

    guide = autoguide.AutoNormal(model)
    svi = SVI(model, guide, numpyro.optim.Adam(0.01), Trace_ELBO())
    fit = svi.run(jax.random.PRNGKey(0), 3000, progress_bar=False)
    result = driftbound.certify(model, approximation=(guide, fit.params), verdict_only=True)
    assert result.marginals_verdict == "exceeds"
    assert result.json["diagnostics"]["stopped"] == "verdict"
    assert result.json["diagnostics"]["evaluations"] < 40_000
    with pytest.raises(driftbound.DriftboundError, match="stopped before it had exact draws"):
        result.arrays.keys()


def test_bambis_own_draws_show_no_error():
    random = np.random.default_rng(3)
    frame = pd.DataFrame({"x": random.normal(9, 1, 60), "g": random.choice(list("pqr"), 60)})
    model = bambi.Model("y ~ x + g", frame.assign(y=frame["x"] + random.normal(size=60)))
    draws = model.fit(chains=2, cores=1, random_seed=1, progressbar=False)
    result = driftbound.certify(model, approximation=draws)
    assert set(result.table.index) == {"Intercept", "x", "g[q]", "g[r]", "sigma"}
    assert result.json["marginals"]["w1"]["lower"] == 0


def test_discrete_parameters_are_refused_by_name():
    with pm.Model() as model:
        pm.Normal("x", pm.Poisson("count", 3))

    def coin():
        numpyro.sample("x", dist.Normal(numpyro.sample("count", dist.Bernoulli(0.5))))

    for one in (model, coin):
        with pytest.raises(driftbound.DriftboundError, match="discrete parameters: 'count'"):
            driftbound.certify(one)
