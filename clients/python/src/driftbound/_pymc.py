"""PyMC's and Bambi's models, and PyMC's variational fits."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pymc as pm
import pytensor.tensor as pt
from pytensor.graph import ancestors, clone_replace

from ._approximation import Gaussian
from ._density import Array, Density, Variable, affordable, refuse_discrete, split
from ._errors import DriftboundError

ALL_ROWS = "Build the model again with all its data and no Minibatch, and give that with this fit."


def density(model: Any) -> Density:
    """The model's free variables, and those of its deterministics that are not one for each row."""
    discrete = set(model.discrete_value_vars)
    refuse_discrete([rv.name for rv in model.free_RVs if model.rvs_to_values[rv] in discrete])
    initial = model.initial_point(random_seed=0)
    given, model = model, _on_all_rows(model)
    # A copy has the same names, but in another order.
    named = [model[one.name] for one in [*given.free_RVs, *given.deterministics]]
    free = len(model.free_RVs)
    inputs = [model.rvs_to_values[rv] for rv in named[:free]]
    logp = model.logp(jacobian=True)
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
    unconstrain = _unconstraining(model, variables[:free], len(start))
    return Density(start, [variables[k] for k in kept], evaluate, constrain, blocks, unconstrain)


def _on_all_rows(model: Any) -> Any:
    """The model with the data in the place of each minibatch, so that total_size scales by 1."""
    outputs = [*model.basic_RVs, *model.rvs_to_values.values(), *model.potentials]
    nodes = (one.owner for one in ancestors([*outputs, *model.deterministics]) if one.owner)
    if not any(type(node.op).__name__ == "MinibatchOp" for node in nodes):
        return model
    try:
        from pymc.model.transform.basic import remove_minibatched_nodes
    except ImportError as missing:
        raise DriftboundError(f"This PyMC cannot undo a Minibatch. {ALL_ROWS}") from missing
    # PyMC will not copy a model that has initial values, which play no part in its density.
    initial_values = dict(model.rvs_to_initial_values)
    model.rvs_to_initial_values.update(dict.fromkeys(initial_values))
    try:
        return remove_minibatched_nodes(model)
    except (TypeError, ValueError) as error:
        raise DriftboundError(f"The model fails on the full data: {error} {ALL_ROWS}") from error
    finally:
        model.rvs_to_initial_values.update(initial_values)


def _unconstraining(model: Any, free: list[Variable], dimension: int) -> Callable[[Array], Any]:
    """Only draws need the way back, so it is compiled when it is first asked for."""

    @functools.cache
    def compiled() -> Any:
        given = {model[one.name]: model[one.name].type() for one in free}
        blocks = []
        for rv in given:
            transform = model.rvs_to_transforms[rv]
            try:
                blocks.append(rv if transform is None else transform.forward(rv, *rv.owner.inputs))
            except NotImplementedError:
                return lambda *values: np.full(dimension, np.nan)
        point = clone_replace(pt.concatenate([block.ravel() for block in blocks]), given)
        return model.compile_fn(point, inputs=list(given.values()), point_fn=False)

    return lambda rows: [compiled()(*split(row, free)) for row in rows]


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

    def shifted(values: Array, sign: int) -> Array:
        for intercept, slopes, means in shifts:
            shift = means @ values[:, slopes].reshape(len(values), len(means), -1)
            values[:, intercept] += sign * shift
        return values

    constrain, unconstrain = inner.constrain, inner.unconstrain
    assert constrain is not None and unconstrain is not None
    return replace(
        inner,
        constrain=lambda points: shifted(constrain(points), -1),
        unconstrain=lambda values: unconstrain(shifted(values, 1)),
    )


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
