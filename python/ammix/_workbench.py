"""Comparisons, fits, figures and data, each by one run of the command.

An option such as --data-units is the keyword data_units. A switch is True, an option that may be
repeated takes a list, and one of the form A=B takes a dict. A quantity, such as T or p, is an input
as on the command line. A bare number is in SI unless `units` is given, and a string goes as typed.
"""

import dataclasses
import json
import os
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._arguments import CommandLine
from ._command import Outcome, run
from ._errors import CommandError
from ._frames import is_frame
from ._functions import Functions
from ._model import BuiltIn, File, Model, ModelLike, PathLike, as_model, from_source

_DATA_ACTIONS = ("list", "files", "get", "add", "export", "cite", "columns", "read")


def _pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError(
            "the results are DataFrames, so this needs pandas: pip install pandas"
        ) from error
    return pandas


def _run(line: CommandLine, *more: str) -> Outcome:
    _pandas()  # before the work, not after it
    return run([*line.words, *more], line.workspace, line.folder)


def _frame(rows: list[dict[str, Any]] | None) -> Any:
    """JSON does not tell 1.0 from 1, so all numbers but the counts become floats."""
    if rows is None:
        return None
    frame = _pandas().DataFrame(rows)
    for name in frame.columns:
        is_count = name in ("n", "line", "column", "points", "bytes") or name.startswith("n_")
        if frame[name].isna().all() or (frame[name].dtype.kind == "i" and not is_count):
            frame[name] = frame[name].astype(float)
    return frame


class _ShownAsTables:
    def _shown(self) -> list[Any]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n\n".join(
            frame.to_string(index=False) for frame in self._shown() if frame is not None
        )

    def _repr_html_(self) -> str:
        return "".join(frame.to_html(index=False) for frame in self._shown() if frame is not None)


@dataclass(repr=False, eq=False)
class Comparison(_ShownAsTables):
    """`points` has a row for each point, model and property. At a table of states it has one for
    each point and model, `deviations` has the longer form, and `duties` is there if the table has
    flows. `notes` says how the files were read."""

    statistics: Any
    points: Any
    deviations: Any
    duties: Any
    notes: list[str]

    def _shown(self) -> list[Any]:
        return [self.statistics, self.duties]


def compare(data: Any = None, models: Any = None, **options: Any) -> Comparison:
    """Judges models on measurements, on a grid, or at the states of `input`.

    `data` is a path, "published:NAME" or a DataFrame; a list of those; or a dict that names them.
    """
    line = CommandLine("compare").add({"data": data, "models": models, **options})
    outcome = _run(line, "--format=json", "--tables=all")
    tables = {name: _frame(rows) for name, rows in json.loads(outcome.printed).items()}
    deviations = tables["deviations"]
    return Comparison(
        tables["statistics"],
        tables.get("points", deviations),
        deviations,
        tables.get("duties"),
        outcome.notes,
    )


@dataclass(repr=False, eq=False)
class Fit(_ShownAsTables):
    """`model` has the fitted values, and `statistics` sets it beside the model it started from."""

    parameters: Any
    model: Model
    statistics: Any
    correlations: Any
    folds: Any
    outcome: str
    notes: list[str]

    def _shown(self) -> list[Any]:
        return [self.parameters, self.statistics, self.folds]


def _fitted_model(start: Model, saved: Path, values: list[dict[str, Any]]) -> Model:
    source = start._source
    if isinstance(source, Functions):
        found = {row["parameter"]: float(row["value"]) for row in values}
        source = dataclasses.replace(source, parameters=source.parameters | found)
    elif isinstance(source, File):
        source = dataclasses.replace(
            source, options=(), parameter_file=("fitted.csv", saved.read_bytes())
        )
    else:
        assert isinstance(source, BuiltIn)
        source = Model(source.name, datum=source.datum, params=saved)._source
    return from_source(source, f"{start.name}, fitted")


def fit(model: ModelLike, data: Any = None, **options: Any) -> Fit:
    """Fits the parameters of a model. `output` also saves them as a parameter file."""
    line = CommandLine("fit")
    line.words.append(line.model(model))
    options["output"] = options.get("output") or line.workspace.folder / "fitted.csv"
    outcome = _run(line.add({"data": data, **options}), "--format=json")
    found = json.loads(outcome.printed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the command has given them
        if not isinstance(model, Model):
            model = as_model("johnson-refit" if model == "johnson" else model, options.get("datum"))
        fitted = _fitted_model(model, Path(options["output"]), found["parameters"])
    return Fit(
        **{
            name: _frame(found.get(name))
            for name in ("parameters", "statistics", "correlations", "folds")
        },
        model=fitted,
        outcome=found.get("outcome", "converged"),
        notes=outcome.notes,
    )


@dataclass(eq=False)
class Figure:
    """It shows itself in a notebook. `curves` has a row for each point that is drawn."""

    svg: str = field(repr=False)
    curves: Any = field(repr=False)
    caption: str
    notes: list[str] = field(repr=False)
    _line: CommandLine = field(repr=False)
    _numbers: bytes = field(repr=False)

    def save(self, path: PathLike, *, force: bool = False) -> None:
        """Draws it as .pdf, .svg, .png, .eps or .tex, with its CSV, script and caption beside it.

        `force` also replaces those of them that were edited.
        """
        again = _drawn(self._line)
        if again.svg != self.svg or again._numbers != self._numbers:
            raise CommandError(
                "a file or a function of this figure has changed since it was drawn, so plot it "
                "again; its `svg` still holds the earlier picture"
            )
        self._save(path, force)

    def _save(self, path: PathLike, force: bool) -> None:
        target = Path(path).absolute()
        _run(self._line, f"--output={target}", *["--force"] * force)
        if not target.exists():
            raise CommandError(f"{target} was not drawn; the warning says why")

    def _repr_svg_(self) -> str:
        return self.svg


def _drawn(line: CommandLine) -> Figure:
    picture = line.workspace.folder / "figure.svg"
    outcome = _run(line, f"--output={picture}")
    if not picture.exists():
        raise CommandError("a figure needs gnuplot, which was not found")
    numbers = picture.with_suffix(".csv")
    caption = picture.with_name("figure-caption.txt").read_text("utf-8").strip()
    curves = _pandas().read_csv(numbers)
    return Figure(
        picture.read_text("utf-8"), curves, caption, outcome.notes, line, numbers.read_bytes()
    )


def plot(kind: str, quantities: Any = None, **options: Any) -> Figure:
    """One of the command's figures, such as "txy" or "deviation"; "property" takes quantities."""
    output = options.pop("output", None)
    line = CommandLine("plot", kind)
    if quantities is not None:
        line.words.append(quantities if isinstance(quantities, str) else ",".join(quantities))
    figure = _drawn(line.add(options))
    if output:
        figure._save(output, force=False)
    return figure


def _is_own_table(table: Any) -> bool:
    if is_frame(table) or isinstance(table, os.PathLike):
        return True
    return not table.startswith("published:") and ("." in table or "/" in table)


def data(*words: Any, **options: Any) -> Any:
    """Measurements as a DataFrame: published ones by name, or your own as ammix reads them.

    With no argument it lists the published sets. An action of the command may come first: "list",
    "files", "export", "columns" and "read" give a DataFrame, "cite" gives BibTeX, and "get" and
    "add" fill the cache. Only "get" uses the network.
    """
    if words and isinstance(words[0], str) and words[0] in _DATA_ACTIONS:
        action, words = words[0], words[1:]
    else:
        action = "list" if not words else "read" if _is_own_table(words[0]) else "export"
    line = CommandLine("data", action).add(options)
    tables = ["--", *map(line.table, words)]
    if action in ("get", "add", "cite"):
        return _run(line, *tables).printed or None
    outcome = _run(line, "--format=json", *tables)
    frame = _frame(json.loads(outcome.printed)) if outcome.printed else None
    if frame is not None:
        frame.attrs["notes"] = outcome.notes
    return frame
