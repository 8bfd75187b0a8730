"""Formulas on frames, and the forms of a result."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest

import driftbound

LEVELS = ["lo", "3", "NA", "hi"]


@pytest.fixture
def frame():
    random = np.random.default_rng(1)
    table = pd.DataFrame(
        {
            "größe": random.normal(size=60),
            "dose": pd.Categorical(random.choice(LEVELS, 60), [*LEVELS, "unused"]),
            "flag": random.random(60) < 0.5,
            "count": pd.array([None, *random.integers(0, 9, 59)], dtype="Int64"),
            "when": pd.date_range("2020-01-01", periods=60),
        }
    )
    return table.assign(y=table["größe"] + random.normal(size=60))


def as_polars(frame):
    return pl.DataFrame(
        {
            **{name: frame[name].to_numpy() for name in ("größe", "flag", "y")},
            "dose": pl.Series(frame["dose"].tolist(), dtype=pl.Enum(LEVELS)),
            "count": [None, *map(int, frame["count"][1:])],
        }
    )


@pytest.mark.parametrize("library", [pd, pl])
def test_as_date_takes_a_column_of_dates(frame, library):
    days = [None, *frame["when"].dt.to_pydatetime()[1:]]
    table = library.DataFrame({"y": frame["y"].to_numpy(), "when": days})
    result = driftbound.certify(
        "y ~ as.Date(when)", table, family="gaussian", sigma=1, prior="flat"
    )
    slope, intercept = np.polyfit(18262 + np.arange(1, 60), frame["y"][1:], 1)
    np.testing.assert_allclose(result.table["approx_mean"].to_numpy(), [intercept, slope], 1e-7)


@pytest.mark.parametrize("convert", [pd.DataFrame, as_polars])
def test_a_flat_prior_gives_least_squares_with_the_levels_in_order(frame, convert):
    result = driftbound.certify(
        "y ~ größe + dose + flag + count", convert(frame), family="gaussian", sigma=1, prior="flat"
    )
    rows = frame[1:]
    dummies = [rows["dose"] == level for level in LEVELS[1:]]
    design = np.array([np.ones(59), rows["größe"], *dummies, rows["flag"], rows["count"]], float)
    assert [row["name"] for row in result.json["coefficients"]] == [
        "(Intercept)",
        "größe",
        "dose3",
        "doseNA",
        "dosehi",
        "flagTRUE",
        "count",
    ]
    expected = np.linalg.lstsq(design.T, rows["y"].to_numpy(), rcond=None)[0]
    np.testing.assert_allclose(result.table["approx_mean"].to_numpy(), expected, rtol=1e-9)
    assert isinstance(result.table, type(convert(frame)))
    assert result.json["provenance"]["backends"]["kernel"] == "simd"
    assert result.verdict == result.marginals_verdict == "within"


def test_floats_keep_every_bit():
    x = np.array([0.1, np.nextafter(0.1, 1)] * 4)
    data = {"x": x, "y": [1, 5, 1, 5, 2, 6, 2, 6]}
    result = driftbound.certify("y ~ I(x > 0.1)", data, family="gaussian", sigma=1, prior="flat")
    np.testing.assert_allclose(result.table["approx_mean"], [1.5, 4])


def test_the_result_has_every_form(frame, tmp_path):
    frame.to_csv(tmp_path / "my data.csv", index=False)
    options = {"family": "gaussian", "prior_on": {"slopes": "normal(0, 9)"}}
    result = driftbound.certify("y ~ größe", tmp_path / "my data.csv", **options)
    assert "größe ~ normal(0, 9)" in repr(result)
    assert "&lt;html" in result._repr_html_()
    sigma = result.draws.posterior["sigma"]
    assert float(sigma.mean()) == pytest.approx(result.table.loc["sigma", "mean"], rel=0.01)
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    again = driftbound.certify("y ~ größe", frame, approximation=result.draws, seed=2, **options)
    assert again.json["marginals"]["w1"]["lower"] == 0


def test_draws_are_not_made_from_data_that_have_changed(frame):
    result = driftbound.certify("flag ~ y", frame)
    frame["y"] += 1
    with pytest.raises(driftbound.DriftboundError, match="changed"):
        assert result.arrays


@pytest.mark.parametrize(
    "formula, options, message",
    [
        ("flag ~ dos", {}, "^The data have no column 'dos'. Did you mean 'dose'"),
        ("flag ~ when", {}, "'when' cannot be used: it holds datetime"),
        ("flag ~ y", {"tolerence": 1}, "^There is no option `tolerence`. Did you mean 'tolerance'"),
        ("flag ~ y", {"prior_sd": -1}, "^`prior_sd` must be a positive number"),
        ("y ~ flag", {"family": "logistic"}, '`family="gaussian"` for measurements'),
    ],
)
def test_our_errors_are_exceptions(frame, formula, options, message):
    with pytest.raises(driftbound.DriftboundError, match=message):
        driftbound.certify(formula, frame, **options)


def test_advice_is_in_pythons_words():
    counts = {"y": [0, 0, 1, 0, 3, 1, 0], "x": [1, 2, 3, 4, 5, 6, 2]}
    result = driftbound.certify("y ~ x", counts, family="poisson", tolerance=0.001)
    assert "`result.draws`" in repr(result)
    assert "`result.draws`" in result.html
    assert '`approximation="' in repr(result)
    assert "`samples=0`" in repr(driftbound.certify("y ~ x", counts, family="poisson", samples=0))


def test_our_warnings_are_warnings(frame):
    with pytest.warns(driftbound.DriftboundWarning, match="both 'a' and 'A'"):
        driftbound.certify("flag ~ g", frame.assign(g=["a", "A", "b"] * 20))
