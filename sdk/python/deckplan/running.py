"""Running a pipeline through the C ABI."""

import ctypes
import logging
import os
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _abi
from .results import Results, read

Pipeline = str | os.PathLike[str] | Mapping[str, Any]
ScoreLayouts = Callable[[dict[str, Any]], Any]

_log = logging.getLogger("deckplan")


class Error(Exception):
    """A stage failed. `results` holds those that finished, if any did."""

    results: Results | None = None


class BadInput(Error, ValueError):
    """The message has a line for each problem, with its place."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped a run. `results` holds the best so far, if there was any."""

    results: Results | None = None


@dataclass(frozen=True)
class Progress:
    stage: str
    fraction: float
    details: dict[str, Any]  # what else the stage tells, such as `hypervolume`


class _Job:
    def __init__(self) -> None:
        self.library = _abi.library()
        self.handle = ctypes.c_void_p()
        self.failure: BaseException | None = None  # of a callback
        self._services: list[object] = []
        if self.library.deckplan_create(ctypes.byref(self.handle)) != _abi.OK:
            raise Error("cannot create a job")

    def close(self) -> None:
        self.library.deckplan_destroy(self.handle)
        self.handle = ctypes.c_void_p()

    def error(self, status: int) -> Error:
        kind = BadInput if status in (_abi.BAD_INPUT, _abi.NOT_FOUND) else Error
        return kind(self.library.deckplan_message(self.handle).decode(errors="replace"))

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
                done.wait(0.05)
            except (
                BaseException
            ) as failure:  # the job must outlive the call, whatever a signal handler raises
                self.failure = self.failure or failure
                self.library.deckplan_cancel(self.handle)
        return statuses[0]


def _on_log(stage: str, entry: dict[str, str]) -> None:
    level = {"error": logging.ERROR, "warning": logging.WARNING, "debug": logging.DEBUG}
    _log.log(level.get(entry["level"], logging.INFO), "%s: %s", stage, entry["text"])


@contextmanager
def open_job(
    pipeline: Pipeline,
    overrides: Mapping[str, Any] | None,
    plugins: Iterable[str | os.PathLike[str]],
    score_layouts: ScoreLayouts | None,
) -> Iterator[_Job]:
    job = _Job()
    try:
        job.offer("log", _on_log)
        if score_layouts is not None:
            job.offer("score_layouts", lambda _stage, layouts: score_layouts(layouts), replies=True)
        for plugin in plugins:
            job.call("load_plugin", os.fsencode(plugin))
        if isinstance(pipeline, Mapping):
            for key, value in pipeline.items():
                job.set(key, value)
        else:
            job.call("load_file", os.fsencode(pipeline))
        for name, value in (overrides or {}).items():
            stage, *keys = name.split(".")
            job.set("/".join(["stages", stage, "with", *keys]), value)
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
    progress: Callable[[Progress], None] | None = None,
    plugins: Iterable[str | os.PathLike[str]] = (),
    score_layouts: ScoreLayouts | None = None,
) -> Results:
    """Runs a pipeline from a YAML file or a dict, and keeps its results in `output` if that is given.

    `overrides` maps "STAGE.KEY" to a value. `progress` is called on other threads, one call at a time; what
    it raises stops the run, and is raised here. Finding no feasible design is no error: see `status`.
    `score_layouts` is called likewise, for the terms that a problem's `host` declares.
    `resume`, `checkpoint` and `shard` are the command's options of those names.
    """
    with (
        open_job(pipeline, overrides, plugins, score_layouts) as job,
        tempfile.TemporaryDirectory() as folder,
    ):
        options = {
            "threads": threads,
            "resume": resume,
            "checkpoint": checkpoint,
            "shard": f"{shard[0]}/{shard[1]}",
        }
        for name, value in options.items():
            job.call("set_option", name.encode(), str(value).encode())
        if output is None:
            job.call("set_option", b"output_folder", b".")
        if seed is not None:
            job.set("seed", seed)
        if progress is not None:
            job.offer(
                "progress", lambda stage, told: progress(Progress(stage, told.pop("fraction", 0), told))
            )
        file = Path(output or Path(folder, "results.h5"))
        earlier = file.stat().st_ino if file.exists() else None
        status = job.run(file)
        results = read(file) if file.exists() and file.stat().st_ino != earlier else None
        if job.failure is not None and not isinstance(job.failure, KeyboardInterrupt):
            raise job.failure
        if status == _abi.OK and job.failure is None and results is not None:
            return results
        failure = Interrupted() if job.failure is not None else job.error(status)
        failure.results = results
        raise failure
