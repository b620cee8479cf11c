"""Running a pipeline through the C ABI."""

import ctypes
import functools
import logging
import os
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _abi
from ._parameters import Parameters
from ._progress_bar import ProgressBar, bar_if_watched
from ._table_files import TableFiles
from ._tables import is_frame
from .errors import BadInput, Error, Interrupted
from .results import Results, Stage, read

__all__ = ["BadInput", "Error", "Interrupted", "Progress", "check", "prepare", "run"]

Pipeline = str | os.PathLike[str] | Mapping[str, Any]
ScoreLayouts = Callable[[dict[str, Any]], Any]

_log = logging.getLogger("deckplan")


@dataclass(frozen=True)
class Progress:
    stage: str
    fraction: float
    details: dict[str, Any]  # what else the stage tells, such as `hypervolume`


ShowProgress = Callable[[Progress], None] | bool | None


class _Job:
    def __init__(self) -> None:
        self.library = _abi.library()
        self.handle = ctypes.c_void_p()
        self.failure: BaseException | None = None  # of a callback
        self.bar: ProgressBar | None = None
        self.hidden_prefixes: list[str] = []  # places in the pipeline that mean nothing to the caller
        self.files = TableFiles()
        self.descriptions = functools.cache(self._describe)
        self._services: list[object] = []
        if self.library.deckplan_create(ctypes.byref(self.handle)) != _abi.OK:
            raise Error("cannot create a job")

    def close(self) -> None:
        self.library.deckplan_destroy(self.handle)
        self.handle = ctypes.c_void_p()
        self.files.close()

    def _describe(self) -> Any:
        descriptions = ctypes.c_void_p()
        self.call("describe", None, ctypes.byref(descriptions))
        return _abi.from_node(descriptions.value or 0)

    def in_users_terms(self, message: str) -> str:
        message = self.files.in_users_terms(message)
        for place in self.hidden_prefixes:
            message = message.replace(place, "")
        return message

    def log(self, stage: str, entry: dict[str, str]) -> None:
        levels = {"error": logging.ERROR, "warning": logging.WARNING, "debug": logging.DEBUG}
        level = levels.get(entry["level"], logging.INFO)
        with self.bar.writing if self.bar else nullcontext():
            if self.bar and _log.isEnabledFor(level):
                self.bar.clear_line()
            _log.log(level, "%s: %s", stage, self.in_users_terms(entry["text"]))

    def watch(self, progress: ShowProgress) -> None:
        if callable(progress):
            self.offer(
                "progress", lambda stage, told: progress(Progress(stage, told.pop("fraction", 0), told))
            )
        elif progress is not False and (bar := bar_if_watched()):
            self.bar = bar
            self.offer("progress", lambda stage, told: bar.tell(stage, told.get("fraction", 0)))
            self.offer("stage_status", lambda stage, told: bar.tell(stage, told["status"] != "running"))
            self.offer("case_status", lambda _stage, told: bar.tell_cases(told["ended"], told["cases"]))

    def error(self, status: int) -> Error:
        kind = BadInput if status in (_abi.BAD_INPUT, _abi.NOT_FOUND) else Error
        return kind(self.in_users_terms(self.library.deckplan_message(self.handle).decode(errors="replace")))

    def call(self, name: str, *arguments: object) -> None:
        if (status := getattr(self.library, f"deckplan_{name}")(self.handle, *arguments)) != _abi.OK:
            raise self.error(status)

    def set(self, path: str, value: object) -> None:
        kept: list[object] = []
        self.call("set_node", path.encode(), ctypes.byref(_abi.to_node(value, kept)))

    def offer(self, name: str, serve: Callable[[str, Any], Any], *, replies: bool = False) -> None:
        """A reply is an array."""
        kept: list[object] = []

        def service(_context: int, stage: bytes, request: int, reply: int) -> int:
            try:
                answer = serve(stage.decode(), _abi.from_node(request))
                if replies:
                    kept.clear()
                    ctypes.c_void_p.from_address(reply).value = ctypes.addressof(
                        _abi.array_node(answer, kept)
                    )
            except BaseException as failure:
                self.failure = self.failure or failure
                return _abi.CANCELLED
            return _abi.OK

        self._services.append(function := _abi.Service(service))
        self.call("set_service", name.encode(), function, None)

    def run(self, file: Path) -> int:
        """On another thread, since Python sees Ctrl-C only while its main one is not in a foreign call."""
        statuses: list[int] = []
        done = threading.Event()

        def work() -> None:
            try:
                statuses.append(self.library.deckplan_run(self.handle, os.fsencode(file)))
            finally:
                done.set()

        threading.Thread(target=work).start()
        while not done.is_set():
            try:
                if not done.wait(0.05) and self.bar and self.failure is None:
                    self.bar.draw()
            except (
                BaseException
            ) as failure:  # the job must outlive the call, whatever a signal handler raises
                self.failure = self.failure or failure
                self.library.deckplan_cancel(self.handle)
        if self.bar:
            self.bar.clear()
        return statuses[0]


@contextmanager
def open_job(
    pipeline: Pipeline,
    overrides: Mapping[str, Any] | None,
    plugins: Iterable[str | os.PathLike[str]],
    score_layouts: ScoreLayouts | None,
) -> Iterator[_Job]:
    job = _Job()
    try:
        job.offer("log", job.log)
        if score_layouts is not None:
            job.offer("score_layouts", lambda _stage, layouts: score_layouts(layouts), replies=True)
        for plugin in plugins:
            job.call("load_plugin", os.fsencode(plugin))
        parameters = Parameters(job.descriptions, job.files)
        if isinstance(pipeline, Mapping):
            for key, value in pipeline.items():
                if key == "stages" and isinstance(value, Mapping):
                    value = {name: parameters.of_stage(name, stage) for name, stage in value.items()}
                job.set(key, parameters.of_sweep(value) if key == "sweep" else value)
        else:
            job.call("load_file", os.fsencode(pipeline))
        for name, value in (overrides or {}).items():
            stage, *keys = name.split(".")
            path = "/".join(["stages", stage, "with", *keys])
            job.set(path, parameters.of_override(keys, value, path))
        yield job
    finally:
        job.close()


def check(
    pipeline: Pipeline,
    *,
    overrides: Mapping[str, Any] | None = None,
    plugins: Iterable[str | os.PathLike[str]] = (),
    score_layouts: ScoreLayouts | None = None,
) -> dict[str, list[str]]:
    """What each stage has understood, without searching. Raises BadInput."""
    with open_job(pipeline, overrides, plugins, score_layouts) as job:
        plan = ctypes.c_void_p()
        job.call("check", ctypes.byref(plan))
        return {name: stage["summary"] for name, stage in _abi.from_node(plan.value or 0)["stages"].items()}


@contextmanager
def prepare(
    pipeline: Pipeline,
    stage: str,
    *,
    overrides: Mapping[str, Any] | None = None,
    plugins: Iterable[str | os.PathLike[str]] = (),
    score_layouts: ScoreLayouts | None = None,
) -> Iterator[Callable[..., dict[str, Any]]]:
    """Keeps a stage such as `assess` prepared, and gives a function that runs it with keyword parameters.

    Threads that share the function take turns.
    """
    with open_job(pipeline, overrides, plugins, score_layouts) as job:
        job.call("prepare", stage.encode())

        # The answer is lent only until the job's next call.
        one_at_a_time = threading.RLock()

        def ask(**parameters: Any) -> dict[str, Any]:
            kept: list[object] = []
            given = {
                key: _abi.array_node(value, kept) if isinstance(value, np.ndarray) else value
                for key, value in parameters.items()
            }
            with one_at_a_time:
                for key in [key for key, value in given.items() if is_frame(value)]:
                    given[key] = Parameters(job.descriptions, None).of_override([key], given[key], key)
                status = job.library.deckplan_ask(job.handle, ctypes.byref(_abi.to_node(given, kept)))
                failure, job.failure = job.failure, None
                if failure is not None or status != _abi.OK:
                    raise failure or job.error(status)
                answer = ctypes.c_void_p()
                job.call("get_node", b"answer", ctypes.byref(answer))
                return dict(_abi.from_node(answer.value or 0))

        try:
            yield ask
        finally:
            with one_at_a_time:
                job.close()


def run(
    pipeline: Pipeline,
    output: str | os.PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    seed: int | None = None,
    threads: int = 0,
    resume: bool = False,
    checkpoint: float = 60,
    shard: tuple[int, int] = (0, 1),
    progress: ShowProgress = None,
    plugins: Iterable[str | os.PathLike[str]] = (),
    score_layouts: ScoreLayouts | None = None,
) -> Results:
    """Runs a pipeline from a YAML file or a dict, and keeps its results in `output` if that is given.

    `overrides` maps "STAGE.KEY" to a value. Finding no feasible design is no error: see `status`.
    A long run shows a bar in a notebook or on a terminal, unless `progress` is False or a function. That is
    called on other threads, one call at a time; what it raises stops the run, and is raised here.
    `score_layouts` is called likewise, for the terms that a problem's `host` declares.
    `resume`, `checkpoint` and `shard` are the command's options of those names.
    """
    with open_job(pipeline, overrides, plugins, score_layouts) as job:
        if resume and output is None:
            job.log("run", {"level": "warning", "text": '"resume" has no effect without an "output"'})
        options = {
            "threads": threads,
            "resume": resume,
            "checkpoint": checkpoint,
            "shard": f"{shard[0]}/{shard[1]}",
            "output_folder": "." if output is None else "",
        }
        return _results_of(job, output, options, seed, progress)


def run_stages(
    stages: Mapping[str, tuple[str, Mapping[str, Any]]],
    output: str | os.PathLike[str] | None,
    *,
    seed: int | None = None,
    threads: int = 0,
    progress: ShowProgress = None,
    folder: str | os.PathLike[str] = ".",
    quiet: bool = False,
) -> Stage:
    """Runs a chain of stages, each given as its `use` and its parameters, and gives the last one's result.

    The caller has written no pipeline, so messages name only the parameters. `folder` is for exports.
    """
    with open_job({}, None, (), None) as job:
        job.hidden_prefixes = [
            f"stages/{name}{rest}" for name in stages for rest in ("/with/", "/with: ", ": ")
        ]
        if quiet:
            job.offer("log", lambda _stage, _entry: None)
        parameters = Parameters(job.descriptions, job.files)
        for name, (use, given) in stages.items():
            stage = {"use": use, "with": {key: value for key, value in given.items() if value is not None}}
            try:
                job.set(f"stages/{name}", parameters.of_stage(name, stage))
            except BadInput as error:
                raise BadInput(job.in_users_terms(str(error))) from None
        options = {"threads": threads, "output_folder": os.fspath(folder)}
        return _results_of(job, output, options, seed, progress)[list(stages)[-1]]


def _version_of(file: Path) -> tuple[int, int] | None:
    """It changes when the file is replaced. Some network drives have no inodes."""
    return (file.stat().st_ino, file.stat().st_mtime_ns) if file.exists() else None


def _results_of(
    job: _Job,
    output: str | os.PathLike[str] | None,
    options: Mapping[str, object],
    seed: int | None,
    progress: ShowProgress,
) -> Results:
    for name, value in options.items():
        job.call("set_option", name.encode(), os.fsencode(str(value)))
    if seed is not None:
        job.set("seed", seed)
    job.watch(progress)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(output or Path(folder, "results.h5"))
        earlier = _version_of(file)
        status = job.run(file)
        results = read(file) if status == _abi.OK or _version_of(file) not in (None, earlier) else None
    if results is not None:
        results._reword(job.in_users_terms)
    if job.failure is not None and not isinstance(job.failure, KeyboardInterrupt):
        raise job.failure
    if status == _abi.OK and job.failure is None and results is not None:
        return results
    failure = Interrupted() if job.failure is not None else job.error(status)
    failure.results = results
    raise failure
