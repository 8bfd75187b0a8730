"""The model of lifetimes.stan, served to Driftbound by plain Python.

driftbound certify --model 'python3 examples/models/lifetimes.py'
"""

from __future__ import annotations

import json
import math
import sys
from pathlib import Path
from typing import Any

DATA = json.loads(Path(__file__).with_suffix(".json").read_text())
FAILED = [math.log(time) for time in DATA["failed"]]
ALL = FAILED + [math.log(DATA["end"])] * DATA["running"]


def evaluate(log_shape: float, log_scale: float) -> tuple[float | None, list[float] | None]:
    """The log density and its gradient. The priors are on the logs, so no Jacobian is needed."""
    try:
        shape = math.exp(log_shape)
        powers = [shape * (time - log_scale) for time in ALL]
        total = sum(math.exp(power) for power in powers)
    except OverflowError:
        return None, None
    events = len(FAILED)
    observed = sum(powers[:events])
    prior = -(log_shape**2 + (log_scale - 2) ** 2) / 2
    return prior + events * log_shape + observed - total, [
        events + observed - sum(power * math.exp(power) for power in powers) - log_shape,
        shape * (total - events) - (log_scale - 2),
    ]


def constrain(log_shape: float, log_scale: float) -> list[float]:
    """The named values at one point."""
    shape, scale = math.exp(log_shape), math.exp(log_scale)
    return [shape, scale, scale * math.log(2) ** (1 / shape)]


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The reply to one request."""
    if request["ask"] == "describe":
        names = ["shape", "scale", "median"]
        return {"protocol": 1, "dimension": 2, "names": names, "constrains": True}
    if request["ask"] == "constrain":
        return {"values": [constrain(*point) for point in request["points"]]}
    results = [evaluate(*point) for point in request["points"]]
    return {"log_density": [one[0] for one in results], "gradient": [one[1] for one in results]}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
