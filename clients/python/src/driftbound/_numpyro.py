"""NumPyro's models and autoguides."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import jax
import jax.experimental
import numpy as np
from jax.flatten_util import ravel_pytree
from numpyro import handlers
from numpyro.distributions import Normal
from numpyro.infer import autoguide, init_to_uniform
from numpyro.infer.util import initialize_model, unconstrain_fn
from numpyro.primitives import Messenger

from ._approximation import Gaussian
from ._density import Array, Density, Variable, affordable, refuse_discrete, split
from ._errors import DriftboundError

#: Batches are padded to one of these sizes, since each size is compiled once.
BATCHES = (32, 256)

#: A batch of a large model is smaller, so that its sites hold no more numbers than this.
MOST_NUMBERS = 1 << 17

GAUSSIAN_GUIDES = (
    autoguide.AutoDiagonalNormal,
    autoguide.AutoMultivariateNormal,
    autoguide.AutoLowRankMultivariateNormal,
    autoguide.AutoLaplaceApproximation,
)


def _doubles() -> Any:
    """A block in which JAX has 64 bits. The user's own setting holds outside it."""
    return (jax if hasattr(jax, "enable_x64") else jax.experimental).enable_x64(True)


def _widened(value: Any) -> Any:
    floating = isinstance(value, (jax.Array, np.ndarray)) and value.dtype == np.float32
    return jax.numpy.asarray(value, dtype=np.float64) if floating else value


class _AllRows(Messenger):  # type: ignore[misc]
    """Has every plate take all its indices, in order, where it would take a subsample."""

    def __init__(self, model: Callable[..., Any]) -> None:
        super().__init__(model)
        self.widened: set[str] = set()

    def process_message(self, msg: dict[str, Any]) -> None:
        if msg["type"] == "plate" and msg["args"][1] not in (None, msg["args"][0]):
            size = msg["args"][0]
            msg["args"], msg["value"] = (size, None), jax.numpy.arange(size)
            self.widened.add(msg["name"])


def density(
    model: Callable[..., Any],
    arguments: tuple[Sequence[Any], Mapping[str, Any]],
    dims: Mapping[str, Sequence[str]],
    coords: Mapping[str, Sequence[Any]],
) -> Density:
    """The model's latent sites, and those of its deterministic ones that are few enough."""
    model = _AllRows(model)
    with _doubles():
        args, kwargs = jax.tree_util.tree_map(_widened, (tuple(arguments[0]), dict(arguments[1])))
        sites = _sites(model, args, kwargs)
        latent = _latent(sites)
        info = initialize_model(jax.random.PRNGKey(0), model, model_args=args, model_kwargs=kwargs)
        start, unravel = ravel_pytree(info.param_info.z)
        blocks = unravel(jax.numpy.arange(len(start), dtype=start.dtype))
    labels = {dim: list(given) for dim, given in coords.items()}

    def variable(name: str) -> Variable:
        return Variable(name, np.shape(sites[name]["value"]), dims.get(name, ()), labels)

    derived = [variable(name) for name, site in sites.items() if site["type"] == "deterministic"]
    variables = [*map(variable, latent), *affordable(derived)]

    def values(point: Any) -> Any:
        found = info.postprocess_fn(unravel(point))
        return jax.numpy.concatenate([jax.numpy.ravel(found[one.name]) for one in variables])

    def point_of(row: Any) -> Any:
        given = dict(zip(latent, split(row, variables[: len(latent)])))
        free = unconstrain_fn(model, args, kwargs, given)
        return ravel_pytree({name: free[name] for name in blocks})[0]

    numbers = sum(np.size(site["value"]) for site in sites.values() if site["type"] == "sample")
    most = max(1, MOST_NUMBERS // numbers)
    return Density(
        np.asarray(start),
        variables,
        _batched(jax.value_and_grad(lambda point: -info.potential_fn(unravel(point))), most),
        _batched(values, most),
        {name: np.asarray(block).astype(np.intp) for name, block in blocks.items()},
        _batched(point_of, most),
    )


def _sites(model: _AllRows, args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
    """One run of the model. A batch of data that was cut outside it does not fill its plate."""
    seeded = handlers.substitute(handlers.seed(model, 0), substitute_fn=_any_value)
    advice = "A fit by minibatch is judged against the full data, so give the model all of them."
    try:
        sites: dict[str, Any] = handlers.trace(seeded).get_trace(*args, **kwargs)
    except (TypeError, ValueError) as error:
        if not model.widened:
            raise
        raise DriftboundError(
            f"The model fails with every index of {sorted(model.widened)}: {error} {advice}"
        ) from error
    for name, site in sites.items():
        if site["type"] == "sample" and site["is_observed"]:
            shape = np.shape(site["value"])
            for frame in site["cond_indep_stack"]:
                axis = frame.dim - site["fn"].event_dim
                rows = shape[axis] if len(shape) >= -axis else 1
                if frame.name in model.widened and rows != frame.size:
                    raise DriftboundError(
                        f"The plate {frame.name!r} has {frame.size} indices, and {name!r} has data"
                        f" for {rows}. {advice}"
                    )
    return sites


def _any_value(site: dict[str, Any]) -> Any:
    """An improper prior cannot be drawn from, so continuous sites are set as NUTS would."""
    if site["type"] == "sample" and not site["is_observed"] and not site["fn"].is_discrete:
        return init_to_uniform(site)
    return None


def _latent(sites: dict[str, Any]) -> list[str]:
    latent = [
        n for n, site in sites.items() if site["type"] == "sample" and not site["is_observed"]
    ]
    refuse_discrete([name for name in latent if sites[name]["fn"].is_discrete])
    if not latent:
        raise DriftboundError("The model has no latent numpyro.sample site, so nothing to judge.")
    return latent


def _batched(function: Callable[[Any], Any], most: int) -> Callable[[Array], Any]:
    compiled = jax.jit(jax.vmap(function))
    sizes = [min(size, most) for size in BATCHES]

    def padded(points: Array) -> Any:
        size = next(size for size in sizes if size >= len(points))
        results = compiled(np.resize(points, (size, points.shape[1])))
        return jax.tree_util.tree_map(lambda found: np.asarray(found)[: len(points)], results)

    def call(points: Array) -> Any:
        with _doubles():
            parts = [padded(points[at : at + sizes[-1]]) for at in range(0, len(points), sizes[-1])]
        return jax.tree_util.tree_map(lambda *found: np.concatenate(found), *parts)

    return call


def approximation(guide: Any, params: Any, model: Density) -> Any:
    """A normal guide as a Gaussian in our coordinates, and any other as draws."""
    params = getattr(params, "params", params)
    if isinstance(guide, autoguide.AutoDelta):
        raise DriftboundError("AutoDelta is a point estimate. Judge the Laplace approximation.")
    if guide.prototype_trace is None:
        raise DriftboundError("The guide has not been run. Give the one that SVI fitted.")
    if isinstance(guide, autoguide.AutoNormal):
        mean, sd = np.empty((2, len(model.start)))
        model.places(guide._init_locs)
        for name, block in model.blocks.items():
            mean[block] = params[f"{name}_{guide.prefix}_loc"]
            sd[block] = params[f"{name}_{guide.prefix}_scale"]
        return Gaussian(mean, sd)
    if isinstance(guide, GAUSSIAN_GUIDES):
        law = guide.get_posterior(params)
        if isinstance(guide, autoguide.AutoDiagonalNormal) and not isinstance(law, Normal):
            law = law.base_dist
        places = model.places(guide._unpack_latent(jax.numpy.arange(float(guide.latent_dim))))
        if isinstance(law, Normal):
            return Gaussian(np.asarray(law.loc)[places], np.asarray(law.scale)[places])
        covariance = np.asarray(law.covariance_matrix)
        return Gaussian(np.asarray(law.loc)[places], covariance[np.ix_(places, places)])
    draws = guide.sample_posterior(jax.random.PRNGKey(1), params, sample_shape=(4000,))
    return {name: np.asarray(values) for name, values in draws.items()}
