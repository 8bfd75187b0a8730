"""PyMC's and Bambi's models, and PyMC's variational fits."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pymc as pm
import pytensor.tensor as pt

from ._approximation import Gaussian
from ._density import Array, Density, Variable, affordable, refuse_discrete


def density(model: Any) -> Density:
    """The model's free variables, and those of its deterministics that are not one for each row."""
    discrete = set(model.discrete_value_vars)
    refuse_discrete([rv.name for rv in model.free_RVs if model.rvs_to_values[rv] in discrete])
    initial = model.initial_point(random_seed=0)
    inputs = model.value_vars
    logp = model.logp(jacobian=True)
    named = [*model.free_RVs, *model.deterministics]
    outputs, point = pm.pytensorf.join_nonshared_inputs(
        initial, [logp, *model.replace_rvs_by_values(named)], inputs
    )
    total = pm.pytensorf.rewrite_pregrad(outputs[0])
    slope = pt.grad(total, point, disconnected_inputs="ignore")
    gradient = model.compile_fn([total, slope], inputs=[point], point_fn=False)
    values = model.compile_fn(outputs[1:], inputs=[point], point_fn=False, on_unused_input="ignore")
    start = np.concatenate([np.ravel(initial[one.name]) for one in inputs]).astype(point.dtype)

    coords = {dim: labels for dim, labels in model.coords.items() if labels is not None}
    variables = [
        Variable(one.name, np.shape(value), model.named_vars_to_dims.get(one.name, ()), coords)
        for one, value in zip(named, values(start))
    ]
    free = len(model.free_RVs)
    derived = [one for one in variables[free:] if "__obs__" not in one.dims]
    reported = {one.name for one in [*variables[:free], *affordable(derived)]}
    kept = [k for k, one in enumerate(variables) if one.name in reported]

    def evaluate(points: Array) -> tuple[Any, Any]:
        results = [gradient(one) for one in points.astype(point.dtype)]
        return [value for value, _ in results], [slopes for _, slopes in results]

    def constrain(points: Array) -> Any:
        results = map(values, points.astype(point.dtype))
        return np.array([np.concatenate([np.ravel(found[k]) for k in kept]) for found in results])

    ends = np.cumsum([initial[one.name].size for one in inputs])
    blocks = dict(zip((one.name for one in inputs), np.split(np.arange(len(start)), ends[:-1])))
    return Density(start, [variables[k] for k in kept], evaluate, constrain, blocks)


def bambi_density(model: Any) -> Density:
    """Bambi fits each intercept at the column means and reports it at 0, and so does this."""
    if model.backend is None:
        model.build()
    inner = density(model.backend.model)
    ends = np.cumsum([variable.size for variable in inner.variables])
    columns = dict(zip((one.name for one in inner.variables), np.split(np.arange(ends[-1]), ends)))
    shifts = []
    for built in model.backend.distributional_components.values():
        terms = built.component
        if model.center_predictors and terms.intercept_term and terms.common_terms:
            slopes = [columns[term.alias or term.name] for term in terms.common_terms.values()]
            intercept = columns[terms.intercept_term.alias or terms.intercept_term.name]
            means = built.design_matrix_without_intercept.mean(axis=0)
            shifts.append((intercept, np.concatenate(slopes), means))

    def constrain(points: Array) -> Any:
        assert inner.constrain is not None
        values = inner.constrain(points)
        for intercept, slopes, means in shifts:
            values[:, intercept] -= means @ values[:, slopes].reshape(len(values), len(means), -1)
        return values

    return replace(inner, constrain=constrain)


def approximation(fit: Any, model: Density) -> Any:
    """A mean-field or full-rank fit as a Gaussian in our coordinates, and any other as draws."""
    fit = getattr(fit, "approx", fit)
    if not isinstance(fit, (pm.MeanField, pm.FullRank)):
        return fit.sample(4000, random_seed=1)
    everything = np.arange(fit.ndim)
    places = model.places({name: everything[entry[1]] for name, entry in fit.ordering.items()})
    if isinstance(fit, pm.MeanField):
        return Gaussian(fit.mean.eval()[places], fit.std.eval()[places])
    return Gaussian(fit.mean.eval()[places], fit.cov.eval()[np.ix_(places, places)])
