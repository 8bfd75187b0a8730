"""The package's one function."""

from __future__ import annotations

import itertools
import os
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _approximation, _command, _frames, _stan
from ._certificate import DRAWS, HTML, JSON, TEXT, Certificate
from ._density import Density, of_function
from ._errors import DriftboundError, DriftboundWarning


def certify(
    model: Any,
    data: Any = None,
    *,
    approximation: Any = None,
    model_args: Sequence[Any] | None = None,
    model_kwargs: Mapping[str, Any] | None = None,
    dims: Mapping[str, Sequence[str]] | None = None,
    coords: Mapping[str, Sequence[Any]] | None = None,
    start: Any = None,
    names: Sequence[str] | None = None,
    batched: bool = False,
    verdict_only: bool = False,
    time_limit: float | None = None,
    **options: Any,
) -> Certificate:
    """Tells how far an approximation is from a model's exact posterior.

    Args:
        model: A formula such as ``"y ~ x + (1 | g)"``; a PyMC or Bambi model; a NumPyro model; a
            Stan program, as a path, its text or a ``CmdStanModel``; or a function from an array of
            unconstrained parameters to the log density and its gradient.
        data: For a formula, a pandas or Polars frame, a dict of columns, or a CSV file's path. For
            a Stan program, a dict or a file's path.
        approximation: Laplace's by default. Otherwise PyMC's variational fit; a NumPyro
            ``(guide, params)``; a CmdStanPy fit; ``InferenceData``; a frame, dict or files of
            draws; ``(mean, covariance)`` or ``{"mean": ..., "sd": ...}`` in the unconstrained
            coordinates; or one of the command's own, such as ``"corrected"``.
        model_args: A NumPyro model's positional arguments.
        model_kwargs: Its keyword arguments.
        dims: The names of its sites' axes, as ArviZ takes them.
        coords: The labels along those axes.
        start: For a function, a point to start from.
        names: For a function, the parameters' names. It needs these or ``start``.
        batched: Whether the function takes a row for each of many points.
        verdict_only: Whether to stop as soon as the verdict on the parameters is settled. Figures
            that were not reached are then absent.
        time_limit: The seconds after which to stop, with what is known by then.
        **options: The command's options with ``_`` for ``-``, such as ``family="gaussian"``,
            ``tolerance=0.2``, ``seed=7``, ``effects=True`` or ``prior_on=["sd ~ exponential(1)"]``.
            ``level`` is the probability with which each Monte Carlo bracket is meant to hold, from
            0.5 to 0.9999, and 0.99 by default.

    Raises:
        DriftboundError: For bad input, or a model that cannot be fitted. An exception in the model
            itself is passed on as it is.
    """
    libraries = _frames.library(model)
    density: Density | None = None
    if libraries & {"pymc", "bambi"}:
        from . import _pymc

        density = _pymc.bambi_density(model) if "bambi" in libraries else _pymc.density(model)
        if "pymc" in _frames.library(approximation):
            approximation = _pymc.approximation(approximation, density)
    elif callable(model) and start is None and names is None and "numpyro" in sys.modules:
        from . import _numpyro

        arguments = (model_args or (), model_kwargs or {})
        density = _numpyro.density(model, arguments, dims or {}, coords or {})
        if isinstance(approximation, tuple) and "numpyro" in _frames.library(approximation[0]):
            approximation = _numpyro.approximation(approximation[0], approximation[1], density)
    elif callable(model):
        density = of_function(model, start, names, batched)
    elif not (isinstance(model, str) or _stan.is_program(model)):
        raise DriftboundError(
            f"A model cannot be {type(model).__name__}. Give a formula, a PyMC or NumPyro model, a"
            " Stan program or a function."
        )
    if density is not None and data is not None:
        raise DriftboundError("This model takes no data. Give a NumPyro model's as model_args.")
    options.update(verdict_only=verdict_only, time_limit=time_limit)
    certificate = _Job(model, data, density, approximation, options).certificate()
    for warning in certificate.json["warnings"]:
        warnings.warn(warning, DriftboundWarning, stacklevel=2)
    return certificate


@dataclass(frozen=True)
class _Job:
    model: Any
    data: Any
    density: Density | None
    approximation: Any
    options: dict[str, Any]

    @property
    def is_formula(self) -> bool:
        return self.density is None and not _stan.is_program(self.model)

    def certificate(self) -> Certificate:
        """Plots and exact draws would slow a quick run, so that makes them when they are wanted."""
        # A run against the clock cannot be repeated.
        timed = self.options["time_limit"] is not None
        page = timed or self.density is not None or "ipykernel" in sys.modules
        draws = timed or not self.is_formula
        files = self.run(*[HTML] * page, *[DRAWS] * draws)
        frames = "polars" if "polars" in _frames.library(self.data) else "pandas"
        variables = None if self.density is None else self.density.variables
        return Certificate(files, self.run, variables, frames)

    def run(self, *extras: str) -> dict[str, str]:
        with tempfile.TemporaryDirectory(prefix="driftbound-") as name:
            folder = Path(name)
            arguments = [
                "certify",
                *self._model(folder),
                *_approximation.arguments(self.approximation, self._names, folder),
                *itertools.chain.from_iterable(map(_option, self.options.items())),
                f"--out={folder / JSON}",
                *(f"--also={folder / file}" for file in (TEXT, *extras) if file != DRAWS),
                *[f"--exact-draws={folder / DRAWS}"] * (DRAWS in extras),
            ]
            try:
                _command.run(arguments, folder, self.density, _stan.environment())
            except KeyboardInterrupt:
                with suppress(OSError):
                    print("\n" + (folder / TEXT).read_text("utf-8"), file=sys.stderr)
                raise
            files = {file: (folder / file).read_text("utf-8") for file in (JSON, TEXT)}
            for file in extras:
                made = file != DRAWS or (folder / file).exists()
                files[file] = (folder / file).read_text("utf-8") if made else ""
            return files

    def _model(self, folder: Path) -> list[str]:
        if self.density is not None:
            return ["--model=-"]
        if not self.is_formula:
            return _stan.arguments(self.model, self.data, folder)
        if isinstance(self.data, (str, os.PathLike)):
            return [os.path.abspath(os.path.expanduser(self.data)), f"--formula={self.model}"]
        mentions = " ".join(map(str, [self.model, *self.options.values()]))
        _frames.write(self.data, mentions, folder / "frame.dbcolumns")
        return [str(folder / "frame.dbcolumns"), f"--formula={self.model}"]

    def _names(self, name: str, labels: list[Any]) -> list[str]:
        """What the model calls the entries of a variable of the draws."""
        if not labels:
            return [name]
        if self.is_formula:
            return [name + ":".join(map(str, at)) for at in itertools.product(*labels)]
        if self.density is None:
            places = itertools.product(*(range(1, len(axis) + 1) for axis in labels))
            return [f"{name}[{','.join(map(str, at))}]" for at in places]
        variable = next((one for one in self.density.variables if one.name == name), None)
        return [] if variable is None else variable.names_along(labels)


def _option(option: tuple[str, Any]) -> list[str]:
    name, value = option
    flag = "--" + name.replace("_", "-")
    if name in ("out", "format", "check", "check_marginals", "exact_draws"):
        raise DriftboundError(f"There is no option {name}: the result has every form and verdict.")
    if value is None or isinstance(value, bool):
        return [flag] if value else []
    if isinstance(value, Mapping):
        sign = " ~ " if name == "prior_on" else "="
        return [f"{flag}={key}{sign}{one}" for key, one in value.items()]
    return [f"{flag}={one}" for one in (value if isinstance(value, (list, tuple)) else [value])]
