"""The result of a call."""

from __future__ import annotations

import csv
import html
import importlib
import io
import json
import re
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ._density import Array, Variable
from ._errors import DriftboundError

JSON, TEXT, HTML, DRAWS = "report.json", "report.txt", "report.html", "exact.csv"


class Certificate:
    """How far an approximation is from the exact posterior. It prints as the text report."""

    def __init__(
        self,
        files: dict[str, str],
        again: Callable[[str], dict[str, str]] | None,
        variables: list[Variable] | None,
        frames: str,
    ) -> None:
        self._files = files
        self._again = again
        self._variables = variables
        self._frames = frames
        #: Every figure, under the keys of the command's JSON.
        self.json: dict[str, Any] = json.loads(files[JSON])

    @property
    def verdict(self) -> str:
        """'within', 'exceeds' or 'undecided', for the joint distance."""
        return str(self.json["verdict"])

    @property
    def marginals_verdict(self) -> str:
        """The same for the worst single parameter."""
        return str(self.json["marginals"]["verdict"])

    @property
    def table(self) -> Any:
        """A row for each parameter: a frame, or a dict of arrays if pandas is not installed."""
        rows = self.json["coefficients"]
        columns = {
            key: np.array([row[key] for row in rows], dtype=str if key == "name" else np.float64)
            for key in (rows[0] if rows else ["name"])
        }
        try:
            frame = importlib.import_module(self._frames).DataFrame(columns)
        except ImportError:
            return columns
        return frame.set_index("name") if self._frames == "pandas" else frame

    @property
    def html(self) -> str:
        """The report as a page with plots."""
        return self._file(HTML)

    @cached_property
    def arrays(self) -> dict[str, Array]:
        """Draws of the exact posterior: an array for each parameter, with the draws first."""
        if not self._file(DRAWS):
            raise DriftboundError(
                "The run stopped before it had exact draws. Leave out verdict_only and time_limit."
            )
        header, *rows = csv.reader(io.StringIO(self._file(DRAWS), newline=""))
        table = np.array([[cell or "nan" for cell in row[:-3]] for row in rows], dtype=np.float64)
        if self._variables is None:
            # The file guards names that a spreadsheet would run as formulas.
            names = [re.sub(r"^'(?=[-=+@])", "", name) for name in header[:-3]]
            return _gathered(names, table, indexed="formula" not in self.json["model"])
        ends = np.cumsum([variable.size for variable in self._variables])
        return {
            variable.name: part.reshape(len(table), *variable.shape)
            for variable, part in zip(self._variables, np.split(table, ends, axis=1))
        }

    @cached_property
    def draws(self) -> Any:
        """The same as ArviZ's InferenceData, with the model's dims and coords."""
        try:
            import arviz
        except ImportError as missing:
            raise DriftboundError("draws needs ArviZ. Install it, or use arrays.") from missing
        axes = {variable.name: variable.axes() for variable in self._variables or ()}
        posterior = arviz.dict_to_dataset(
            {name: values[np.newaxis] for name, values in self.arrays.items()},
            dims={name: list(own) for name, own in axes.items()},
            coords={dim: list(labels) for own in axes.values() for dim, labels in own.items()},
        )
        return arviz.InferenceData(posterior=posterior)

    def _file(self, name: str) -> str:
        """What was too slow to make unasked is made by a second run, with the same seed."""
        if name not in self._files:
            if self._again is None:
                raise DriftboundError("A certificate that was pickled cannot be run again.")
            files = self._again(name)
            if json.loads(files[JSON])["coefficients"] != self.json["coefficients"]:
                raise DriftboundError("The model or data have changed since. Call certify again.")
            self._files[name] = files[name]
        return self._files[name]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_again": None}

    def __repr__(self) -> str:
        return self._files[TEXT].rstrip()

    def _repr_html_(self) -> str:
        # In a frame, the page's styles cannot reach the notebook's.
        style = "width:100%;height:42em;border:0;resize:vertical;background:white"
        return f'<iframe sandbox srcdoc="{html.escape(self.html)}" style="{style}"></iframe>'


def _gathered(names: list[str], table: Array, indexed: bool) -> dict[str, Array]:
    """Puts Stan's m[1,2] and its fellows back in one array."""
    entries: dict[str, dict[tuple[int, ...], int]] = {}
    for column, name in enumerate(names):
        found = re.fullmatch(r"(.*)\[([\d,]+)]", name) if indexed else None
        index = tuple(int(one) - 1 for one in found[2].split(",")) if found else ()
        entries.setdefault(found[1] if found else name, {})[index] = column
    arrays = {}
    for name, places in entries.items():
        shape = tuple(last + 1 for last in max(places))
        arrays[name] = table[:, [places[index] for index in sorted(places)]].reshape(-1, *shape)
    return arrays
