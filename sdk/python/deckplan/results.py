"""A results file as dicts, lists and NumPy arrays."""

import copy
import functools
import os
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

import h5py
import numpy as np

from ._choices import Numbered, checked_index, unknown_name
from ._files import TextHeaps, names_in, open_without_locks
from ._item_rows import item_rows

if TYPE_CHECKING:
    import numpy.typing as npt
    import pandas

FORMAT_VERSION = 1

Labels = dict[str, tuple[list[str], list[str]]]  # an array's path: its columns and units


def _key(name: str) -> str:
    return "" if name == "%" else unquote(name)


def _attribute(value: Any) -> Any:
    if isinstance(value, h5py.Empty):
        return None
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


class _Reader:
    def __init__(self, heaps: TextHeaps) -> None:
        self.heaps = heaps
        self.labels: Labels = {}

    def read(self, node: Any, path: str) -> Any:
        kind = node.attrs.get("_kind")
        if isinstance(node, h5py.Dataset):
            if node.dtype.kind == "O":
                self.heaps.check_references(node)
            values = node.asstr()[()] if node.dtype.kind == "O" else node[()]
            if kind is not None:
                return values.tobytes() if kind == "bytes" else values.tolist()
            columns, units = (np.atleast_1d(node.attrs.get(key, [])).tolist() for key in ("columns", "units"))
            self.labels[path] = (columns, units)
            return values
        entries = {_key(name): _attribute(value) for name, value in node.attrs.items() if name[0] != "_"}
        entries |= {_key(name): self.read(node[name], f"{path}/{_key(name)}") for name in names_in(node)}
        if kind == "list":
            return [entries[str(k)] for k in range(len(entries))]
        if kind != "table":
            return entries
        rows: list[dict[str, Any]] = [{} for _ in range(node.attrs["_rows"])]
        for name in names_in(node):
            column = node[name]
            present = column.attrs.get("_present", [True] * len(rows))
            for row, cell, has in zip(rows, _attribute(entries[_key(name)]), present, strict=True):
                if has:
                    row[_key(name)] = cell
        return rows


class Stage(Mapping[str, Any]):
    """The result of one stage. A key may be a path, as in `stage["front/x"]`."""

    def __init__(self, name: str, tree: dict[str, Any], labels: Labels, top: str = "") -> None:
        self.name = name
        self._tree = tree
        self._labels = labels
        self._path = f"{top}/stages/{name}"

    def __getitem__(self, path: str) -> Any:
        if not isinstance(path, str):
            raise unknown_name(f"stage {self.name}", "result", path, self)
        value, owner = self._tree, f"stage {self.name}"
        for step in path.split("/"):
            if not isinstance(value, dict) or step not in value:
                raise unknown_name(owner, "result", step, value if isinstance(value, dict) else [])
            value, owner = value[step], f"{step} of {owner}"
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._tree)

    def __len__(self) -> int:
        return len(self._tree)

    def __repr__(self) -> str:
        return f"<stage {self.name}: {self['use']}, {self['status']}>"

    def _repr_html_(self) -> str:
        from ._notebook import stage_html

        return stage_html(self)

    @property
    def status(self) -> str:
        """One of done, infeasible, cancelled, failed and skipped."""
        return str(self["status"])

    @property
    def message(self) -> str:
        """Why it is infeasible or failed; else empty."""
        return str(self.get("message", ""))

    @property
    def design_count(self) -> int:
        """How many designs the front has, or how many scenarios a ferry has."""
        return len(self.get(f"{self._group}/{'type' if 'vehicles' in self else 'objectives'}", []))

    @property
    def feasible(self) -> bool:
        """Whether it has designs, and they keep every rule."""
        return self.status in ("done", "cancelled") and self.design_count > 0

    def _labels_of(self, path: str) -> tuple[list[str], list[str]]:
        top = f"{self._path}/"
        if top + path not in self._labels:
            arrays = (one.removeprefix(top) for one in self._labels if one.startswith(top))
            raise unknown_name(f"stage {self.name}", "array", path, arrays)
        return self._labels[top + path]

    def columns(self, path: str) -> list[str]:
        """Of an array; none if they have no names."""
        return self._labels_of(path)[0]

    def units(self, path: str) -> list[str]:
        """Of an array: one for each named column, or else one."""
        return self._labels_of(path)[1]

    def frame(self, path: str = "front/objectives") -> "pandas.DataFrame":
        """A table, an array with named columns, or a group of arrays of one length such as `history`."""
        import pandas

        value = self[path]
        if not isinstance(value, np.ndarray):
            return pandas.DataFrame(value)
        frame = pandas.DataFrame(value, columns=self.columns(path) or None)
        frame.attrs["units"] = dict(zip(self.columns(path), self.units(path), strict=False))
        return frame

    def outline(self, thing: int, design: int = 0) -> "npt.NDArray[np.float64]":
        """The corners on deck of a design's item, or of a scenario's vehicle, as rows of x and y."""
        thing, design = self._checked_thing(thing, design)
        if "item_outlines" in self:
            corners = self["item_outlines"][self["item_outlines"][:, 0] == thing, -2:]
        else:
            # Vehicles are rectangles, and so are the items of results that store no outlines.
            is_ferry = "vehicles" in self
            size = (
                self["vehicles"][self._designs["type"][design, thing]] if is_ferry else self["items"][thing]
            )
            corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [size["length"], size["width"]] / 2
        return self._on_deck(corners, thing, design)

    def service_spaces(self, item: int, design: int = 0) -> "list[npt.NDArray[np.float64]]":
        """The corners on deck of each rectangle that is kept free beside an item."""
        item, design = self._checked_thing(item, design)
        rows = self.get("service_outlines", np.empty((0, 4)))
        return [self._on_deck(ring, item, design) for ring in rows[rows[:, 0] == item, -2:].reshape(-1, 4, 2)]

    @property
    def _group(self) -> str:
        return "front" if "vehicles" not in self._tree else "test" if "test" in self._tree else "training"

    @property
    def _designs(self) -> Any:
        return self[self._group]

    def _checked_design(self, index: int) -> int:
        if not self._designs or (self.design_count == 0 and self.status == "infeasible"):
            raise IndexError(f"stage {self.name} has no feasible design; {self.message}".removesuffix("; "))
        noun = "scenario" if "vehicles" in self else "design"
        return checked_index(f"stage {self.name}", noun, index, self.design_count)

    def _checked_thing(self, thing: int, design: int) -> tuple[int, int]:
        design = self._checked_design(design)
        noun = "vehicle" if "vehicles" in self else "item"
        return checked_index(f"stage {self.name}", noun, thing, self._designs["x"].shape[1]), design

    def _on_deck(self, corners: Any, thing: int, design: int) -> "npt.NDArray[np.float64]":
        arrays = self._designs
        angle = np.radians(arrays["rotation"][design, thing]) if "rotation" in arrays else 0
        turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        return np.asarray(corners @ turn + [arrays["x"][design, thing], arrays["y"][design, thing]])

    def design(self, index: int = 0) -> "pandas.DataFrame":
        """A row for each item, object or mount of a design, or for each vehicle of a ferry's scenario.

        An arrangement's rows can be given as `items` again. In a notebook the frame shows with its plan.
        """
        from ._notebook import design_html

        index = self._checked_design(index)
        frame = self._design_rows(index)
        # It is set on this frame alone, so that no copy or part of it claims the same plan.
        show = functools.partial(design_html, frame, frame.copy(), self, index)
        object.__setattr__(frame, "_repr_html_", show)
        return frame

    def _design_rows(self, index: int) -> "pandas.DataFrame":
        import pandas

        arrays = self._designs
        if "vehicles" in self:
            things = [self["vehicles"][row] for row in arrays["type"][index]]
        elif "items" in self:
            things = item_rows(self)
        else:
            things = self["objects" if "objects" in self else "mounts"]
        frame = pandas.DataFrame(things).drop(columns="count", errors="ignore")
        for name, array in arrays.items():
            is_grid = isinstance(array, np.ndarray) and array.ndim == 2 and name != "connection_length"
            if is_grid and array.shape[1] == len(things) and not self.columns(f"{self._group}/{name}"):
                frame[name] = array[index]
        if "items" in self and "x" in frame:
            first = [*self["items"][0], "x", "y", "rotation", "deck"] if things else []
            frame = frame[[*first, *(name for name in frame if name not in first)]].copy()
            if "problem/shapes" in self:
                frame.attrs["shapes"] = copy.deepcopy(self["problem/shapes"])
        for name, table in (("deck", "decks"), ("asset", "assets")):
            if name in frame:
                frame[name] = [self[table][row]["name"] if row >= 0 else None for row in frame[name]]
        return frame

    def leg(self, index: int = 0, scenario: int = 0) -> "pandas.DataFrame":
        """The rows of `design` for those on board on a leg, where they stand then. Legs count from 0."""
        ports = self.get("ports", [])
        legs = max(len(ports) - 1, 1) if "vehicles" in self else 0
        index = checked_index(f"stage {self.name}", "leg", index, legs, from_end=False)
        scenario = self._checked_design(scenario)
        frame = self._design_rows(scenario)
        for its_scenario, port, vehicle, _, order, deck, x, y in self._designs.get("shifts", []):
            if its_scenario == scenario and port <= index:
                place = [int(order), self["decks"][int(deck)]["name"], x, y]
                frame.loc[int(vehicle), ["order", "deck", "x", "y"]] = place
        aboard = frame["order"] >= 0
        if ports:
            aboard &= frame["from"].isin(ports[: index + 1]) & frame["to"].isin(ports[index + 1 :])
        return frame[aboard]


class Results(Mapping[str, Stage]):
    """The stages of a run, or of a sweep's case, by their ids. A sweep's own are its merged fronts."""

    def __init__(self, tree: dict[str, Any], labels: Labels, top: str = "") -> None:
        self.status: str = tree.get("status", "done")
        self.message: str = tree.get("message", "")
        self.pipeline: dict[str, Any] = tree.get("pipeline", {})
        self.settings: dict[str, Any] = tree.get("values", {})  # what the sweep has set, in a case
        self.cases: dict[int, Results] = Numbered("case")
        self.merged: dict[int, Results] = Numbered("merged front")
        for group, parts in (("cases", self.cases), ("merged", self.merged)):
            for number, part in tree.get(group, {}).items():
                parts[int(number)] = Results(part, labels, f"/{group}/{number}")
        self._stages = {name: Stage(name, stage, labels, top) for name, stage in tree["stages"].items()}
        self._sweep = tree.get("sweep")
        self._labels = labels

    def _reword(self, reworded: Callable[[str], str]) -> None:
        self.message = reworded(self.message)
        for stage in self.values():
            if stage.message:
                stage._tree["message"] = reworded(stage.message)
        for case in self.cases.values():
            case._reword(reworded)

    def compare(self, stage: str) -> "pandas.DataFrame":
        """A row for each case of a sweep, with what that stage's cases are compared by."""
        import pandas

        if self._sweep is None:
            raise ValueError("these results are not those of a sweep")
        if stage not in self._sweep["stages"]:
            raise unknown_name("this sweep's comparison", "stage", stage, self._sweep["stages"])
        frame = pandas.DataFrame(self._sweep["cases"]).set_index("case")
        frame["variant"] = [self._sweep["variants"][k] for k in frame["variant"]]
        frame[self._labels[f"/sweep/stages/{stage}/values"][0]] = self._sweep["stages"][stage]["values"]
        return frame

    def __getitem__(self, name: str) -> Stage:
        if name not in self._stages:
            raise unknown_name("these results", "stage", name, self)
        return self._stages[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._stages)

    def __len__(self) -> int:
        return len(self._stages)

    def __repr__(self) -> str:
        return f"<results, {self.status}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        from ._notebook import results_html

        return results_html(self)


def _read_open(file: h5py.File, path: str | os.PathLike[str]) -> Results:
    reader = _Reader(TextHeaps(path))
    if file.attrs.get("format") != "deckplan-results":
        raise ValueError(f"{path} is an HDF5 file, but does not hold deckplan's results")
    if (version := file.attrs["format_version"]) > FORMAT_VERSION:
        raise ValueError(f"{path} has format version {version}; this deckplan reads version {FORMAT_VERSION}")
    return Results(reader.read(file, ""), reader.labels)


def read(path: str | os.PathLike[str]) -> Results:
    """Reads a results file whole, and closes it. Raises OSError if it is missing or damaged."""
    try:
        with open_without_locks(path) as file:
            return _read_open(file, path)
    except (OSError, KeyError, RuntimeError, UnicodeError) as error:
        if isinstance(error, OSError) and error.errno is not None:
            raise
        raise OSError(f"cannot read {path}: {error}") from error
