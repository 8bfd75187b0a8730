"""Turns an approximation into the command's arguments."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from . import _frames, _stan
from ._density import Array
from ._errors import DriftboundError

#: The names of a variable's entries in C order, from its name and each axis's labels.
Namer = Callable[[str, list[Any]], list[str]]

#: What other programs call the columns that order a frame of draws.
ORDER = {"chain": ".chain", "chain__": ".chain", "draw": ".iteration", "iter__": ".iteration"}


class Gaussian(NamedTuple):
    """A mean in the unconstrained coordinates, with a covariance or a vector of sds."""

    mean: Any
    spread: Any


def arguments(approximation: Any, namer: Namer, folder: Path) -> list[str]:
    if approximation is None:
        return []
    if isinstance(approximation, str) and approximation.isalpha():
        return [f"--approximation={approximation}"]
    files = _files(approximation)
    if files:
        return [f"--draws={os.path.abspath(file)}" for file in files]
    gaussian = _gaussian(approximation)
    if gaussian is not None:
        (folder / "fit.json").write_text(json.dumps(gaussian))
        return [f"--gaussian-fit={folder / 'fit.json'}"]
    columns = _columns(approximation, namer)
    if len({len(values) for values in columns.values()}) != 1:
        raise DriftboundError("The draws must have some columns of numbers, all of one length.")
    with (folder / "draws.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(columns)
        writer.writerows(np.column_stack(list(columns.values())).tolist())
    return [f"--draws={folder / 'draws.csv'}"]


def _files(approximation: Any) -> list[Any]:
    if "cmdstanpy" in _frames.library(approximation):
        return _stan.files(approximation)
    listed = list(approximation) if isinstance(approximation, (list, tuple)) else [approximation]
    return listed if all(isinstance(one, (str, os.PathLike)) for one in listed) else []


def _gaussian(approximation: Any) -> dict[str, Any] | None:
    if isinstance(approximation, Mapping) and set(approximation) == {"mean", "covariance"}:
        approximation = Gaussian(approximation["mean"], np.atleast_2d(approximation["covariance"]))
    if isinstance(approximation, Mapping) and set(approximation) == {"mean", "sd"}:
        approximation = Gaussian(approximation["mean"], np.ravel(approximation["sd"]))
    if not isinstance(approximation, (tuple, list)):
        return None
    if len(approximation) != 2:
        raise DriftboundError("A Gaussian approximation must be a pair: its mean, its covariance.")
    mean, spread = (np.asarray(part, dtype=np.float64) for part in approximation)
    diagonal = isinstance(approximation, Gaussian) and spread.ndim == 1
    if not (np.isfinite(mean).all() and np.isfinite(spread).all()):
        raise DriftboundError("The fit has values that are not finite. Did it diverge?")
    if diagonal:
        return {"mean": mean.ravel().tolist(), "sd": spread.tolist()}
    return {"mean": mean.ravel().tolist(), "covariance": np.atleast_2d(spread).tolist()}


def _columns(draws: Any, namer: Namer) -> dict[str, Array]:
    """A column for each entry of each variable, with one chain after another."""
    libraries = _frames.library(draws)
    if libraries & {"pandas", "polars"}:
        return _of_frame(draws)
    if hasattr(draws, "get_samples"):
        draws = draws.get_samples()
    draws = getattr(draws, "posterior", draws)
    columns: dict[str, Array] = {}
    if hasattr(draws, "data_vars"):
        for name, variable in draws.data_vars.items():
            if not {"chain", "draw"} <= set(variable.dims):
                raise DriftboundError(f"The draws of {name!r} have no 'chain' and 'draw' axes.")
            ordered = variable.transpose("chain", "draw", ...)
            labels = [ordered[dim].values.tolist() for dim in ordered.dims[2:]]
            flat = ordered.values.reshape(ordered.shape[0] * ordered.shape[1], -1)
            columns.update(zip(namer(str(name), labels), flat.T))
    elif isinstance(draws, Mapping):
        for name, given in draws.items():
            values = np.atleast_1d(given)
            labels = [range(size) for size in values.shape[1:]]
            columns.update(zip(namer(name, labels), values.reshape(len(values), -1).T))
    else:
        raise DriftboundError(
            f"An approximation cannot be {type(draws).__name__}. Give a fit, InferenceData, a frame"
            " or dict of draws, or a mean and covariance."
        )
    return columns


def _of_frame(frame: Any) -> dict[str, Array]:
    if set(getattr(getattr(frame, "index", None), "names", ())) & set(ORDER):
        frame = frame.reset_index()
    arrays = {name: np.asarray(values) for name, values in _frames.series(frame)}
    return {
        ORDER.get(name, name): values.astype(np.float64)
        for name, values in arrays.items()
        if values.dtype.kind in "biuf"
    }
