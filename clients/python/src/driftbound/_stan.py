"""Stan programs, their data, and the names of their values."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import DriftboundError


def is_program(model: Any) -> bool:
    """Whether a model is a CmdStanModel, a Stan file's path, or a program's text."""
    if isinstance(model, (str, os.PathLike)):
        text = os.fspath(model)
        return text.endswith(".stan") or re.search(r"\bparameters\s*\{", text) is not None
    return hasattr(model, "stan_file")


def arguments(model: Any, data: Any, folder: Path) -> list[str]:
    program = getattr(model, "stan_file", model)
    if program is None:
        raise DriftboundError("The CmdStanModel has no stan_file. Give the program's path.")
    if not os.fspath(program).endswith(".stan"):
        (folder / "model.stan").write_text(program, encoding="utf-8")
        program = folder / "model.stan"
    if isinstance(data, Mapping):
        (folder / "data.json").write_text(json.dumps(dict(data), default=_plain))
        data = folder / "data.json"
    if data is not None and not isinstance(data, (str, os.PathLike)):
        raise DriftboundError("A Stan program's data must be a dict or a file's path.")
    return ["--stan", os.path.abspath(program), *([f"--stan-data={data}"] if data else [])]


def _plain(value: Any) -> Any:
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        raise DriftboundError(f"Stan's data must be numbers, and cannot be {array.dtype}.")
    return (array.astype(int) if array.dtype.kind == "b" else array).tolist()


def environment() -> dict[str, str]:
    """The CmdStan that CmdStanPy uses, if that is loaded and has one."""
    try:
        return {"CMDSTAN": sys.modules["cmdstanpy"].cmdstan_path()}
    except (KeyError, ValueError):
        return {}


def files(fit: Any) -> list[str]:
    """The files of a CmdStanPy fit, which the command reads as they are."""
    if type(fit).__name__ == "CmdStanMLE":
        raise DriftboundError("An optimum is a point estimate. Judge the Laplace approximation.")
    runs = getattr(fit, "runset", None) or getattr(fit, "_runset", None)
    if runs is None:
        raise DriftboundError("The approximation must be a CmdStanPy fit, with its CSV files.")
    return list(runs.csv_files)
