"""A model that lives in this process, and the names of its values."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import DriftboundError

Array = NDArray[np.float64]

#: Derived quantities are reported, smallest first, while they number no more than this.
MOST_DERIVED = 1000


@dataclass(frozen=True)
class Variable:
    """One of the user's parameters. An axis may have a name, and labels in place of 0, 1, ..."""

    name: str
    shape: tuple[int, ...] = ()
    dims: Sequence[str | None] = ()
    coords: Mapping[str, Sequence[Any]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def axes(self) -> dict[str, Sequence[Any]]:
        """Each axis's name and labels, with ArviZ's defaults."""
        given = [*self.dims, *[None] * len(self.shape)]
        names = [given[k] or f"{self.name}_dim_{k}" for k in range(len(self.shape))]
        return {name: self.coords.get(name, range(n)) for name, n in zip(names, self.shape)}

    def names(self) -> list[str]:
        """Each entry's name in C order, as ArviZ's summary writes it."""
        if not self.shape:
            return [self.name]
        labels = [
            axis if len(set(map(str, axis))) == n else range(n)
            for axis, n in zip(self.axes().values(), self.shape)
        ]
        return [f"{self.name}[{', '.join(map(str, at))}]" for at in itertools.product(*labels)]

    def names_along(self, theirs: Sequence[Sequence[Any]]) -> list[str]:
        """The same for an array with these labels, which may be ours in another order."""
        if tuple(map(len, theirs)) != self.shape:
            raise DriftboundError(
                f"The draws of {self.name!r} have the shape {tuple(map(len, theirs))}, and the"
                f" model's is {self.shape}."
            )
        places = []
        for ours, labels in zip(self.axes().values(), theirs):
            own = {str(label): place for place, label in enumerate(ours)}
            same = not isinstance(labels, range) and sorted(map(str, labels)) == sorted(own)
            places.append([own[str(label)] for label in labels] if same else range(len(labels)))
        names = np.array(self.names(), dtype=object).reshape(self.shape)
        return list(names[np.ix_(*places)].ravel())


@dataclass(frozen=True)
class Density:
    """A batched log density on unconstrained coordinates.

    `blocks` gives the coordinates that belong to each of the library's own unconstrained variables.
    `unconstrain` takes rows of named values, with NaN for those that are not known.
    """

    start: Array
    variables: list[Variable]
    evaluate: Callable[[Array], tuple[Any, Any]]
    constrain: Callable[[Array], Any] | None = None
    blocks: dict[str, NDArray[np.intp]] = field(default_factory=dict)
    unconstrain: Callable[[Array], Any] | None = None

    def places(self, theirs: dict[str, Any]) -> NDArray[np.intp]:
        """For each of our coordinates, its place in a fit that orders the same blocks otherwise."""
        sizes = {name: np.size(block) for name, block in theirs.items()}
        if sizes != {name: block.size for name, block in self.blocks.items()}:
            raise DriftboundError(
                f"The approximation is of {sorted(theirs)}, and the model has"
                f" {sorted(self.blocks)}, or their shapes differ. Give a fit of this model."
            )
        places = np.empty(len(self.start), dtype=np.intp)
        for name, block in self.blocks.items():
            places[block.ravel()] = np.ravel(theirs[name])
        return places


def split(values: Any, variables: Sequence[Variable]) -> list[Any]:
    """The arrays of some variables, whose entries are the first of a row of values."""
    ends = itertools.accumulate(variable.size for variable in variables)
    return [values[end - one.size : end].reshape(one.shape) for one, end in zip(variables, ends)]


def affordable(derived: Sequence[Variable]) -> list[Variable]:
    """The derived quantities to report, in their own order."""
    smallest = sorted(derived, key=lambda variable: variable.size)
    totals = itertools.accumulate(variable.size for variable in smallest)
    kept = {one.name for one, total in zip(smallest, totals) if total <= MOST_DERIVED}
    return [variable for variable in derived if variable.name in kept]


def refuse_discrete(names: Sequence[str]) -> None:
    if names:
        raise DriftboundError(
            f"The model has discrete parameters: {', '.join(map(repr, names))}. Driftbound needs a"
            " gradient in every parameter, so sum them out of the model."
        )


def of_function(
    function: Callable[[Array], Any], start: Any, names: Sequence[str] | None, batched: bool
) -> Density:
    """The density of a function that returns a log density and its gradient."""
    if start is None and names is None:
        raise DriftboundError("A function needs start= or names=, to tell how many parameters.")
    point = np.zeros(len(names or ())) if start is None else np.ravel(start).astype(np.float64)

    def pair(result: Any) -> Any:
        if not isinstance(result, (tuple, list)) or len(result) != 2:
            raise DriftboundError("The function must return a pair: the log density, its gradient.")
        return result

    def evaluate(points: Array) -> tuple[Any, Any]:
        if batched:
            values, gradients = pair(function(points))
            return values, gradients
        results = [pair(function(one)) for one in points]
        nowhere = np.full(len(point), np.nan)
        values = np.ravel([np.nan if value is None else value for value, _ in results])
        return values, [
            np.ravel(results[s][1]) if np.isfinite(value) else nowhere
            for s, value in enumerate(values)
        ]

    variables = [Variable("x", point.shape)] if names is None else list(map(Variable, names))
    return Density(point, variables, evaluate)
