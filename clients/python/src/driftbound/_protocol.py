"""Answers the command's requests about a model that lives in this process, in the binary form."""

from __future__ import annotations

import json
from typing import IO, Any

import numpy as np

from ._density import Array, Density
from ._errors import DriftboundError

DOUBLE = np.dtype("<f8")


def answer(density: Density, line: bytes, rest: IO[bytes]) -> bytes:
    """The reply to a request's line, whose points follow it. It is empty if the command ended."""
    request = json.loads(line) if line.endswith(b"\n") else None
    if request is None:
        return b""
    if request["ask"] == "describe":
        return _line(_description(density))
    # Far points overflow as a matter of course, and are then reported as having no density.
    with np.errstate(all="ignore"):
        if request["ask"] == "unconstrain":
            assert density.unconstrain is not None
            found = density.unconstrain(np.array(request["values"], dtype=np.float64))
            return _line({"points": [_listed(point) for point in found]})
        count = request["count"]
        size = count * len(density.start) * DOUBLE.itemsize
        body = rest.read(size)
        if len(body) < size:
            return b""
        points = np.frombuffer(body, DOUBLE).astype(np.float64).reshape(count, -1)
        if request["ask"] == "constrain":
            assert density.constrain is not None
            numbers = density.constrain(points)
        else:
            numbers = _evaluated(density, points)
    return _line({"count": count}) + np.asarray(numbers, DOUBLE).tobytes()


def _description(density: Density) -> dict[str, Any]:
    start = _listed(density.start)
    if start is None:
        raise DriftboundError("The model's start has values that are not finite.")
    return {
        "protocol": 1,
        "dimension": len(density.start),
        "start": start,
        "names": [name for variable in density.variables for name in variable.names()],
        "constrains": density.constrain is not None,
        "unconstrains": density.unconstrain is not None,
        "binary": True,
    }


def _evaluated(density: Density, points: Array) -> Array:
    """A row for each point, of its log density and its gradient. Bytes would not show a shape."""
    count, dimension = points.shape
    values, gradients = density.evaluate(points)
    if np.shape(values) != (count,):
        raise DriftboundError(
            f"The model must give one log density for each of {count} points, and gave the shape"
            f" {np.shape(values)}."
        )
    shapes = {np.shape(gradient) for gradient in gradients if gradient is not None}
    if len(gradients) != count or shapes - {(dimension,)}:
        raise DriftboundError(
            f"The model must give a gradient of {dimension} numbers for each of {count} points, and"
            f" gave {len(gradients)} of the shape {' or '.join(map(str, shapes))}."
        )
    rows = np.empty((count, 1 + dimension))
    rows[:, 0] = np.asarray(values, dtype=np.float64)
    for row, gradient in zip(rows, gradients):
        row[1:] = np.nan if gradient is None else gradient
    return rows


def _listed(point: Any) -> Any:
    numbers = np.asarray(point, dtype=np.float64)
    return numbers.tolist() if np.isfinite(numbers).all() else None


def _line(reply: dict[str, Any]) -> bytes:
    return json.dumps(reply, allow_nan=False).encode() + b"\n"
