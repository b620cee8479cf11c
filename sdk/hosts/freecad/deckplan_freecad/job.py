"""One pipeline, run through the C ABI on a thread of its own. No file is read or written."""

import ctypes
import threading
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .refusal import Refusal

# Importing the deckplan package would bring h5py, and with it a second HDF5, into FreeCAD.
# So install.py copies that package's bindings into this one.
if TYPE_CHECKING:
    from deckplan import _abi
else:
    from . import _abi


def _with_array_nodes(value: Any, kept: list[object]) -> Any:
    """A hull's mesh is too large to pass number by number."""
    if isinstance(value, np.ndarray):
        return _abi.array_node(value, kept)
    if isinstance(value, Mapping):
        return {key: _with_array_nodes(child, kept) for key, child in value.items()}
    return value


class Job:
    """Starts at once. Its thread never touches FreeCAD or Qt, so the window's thread polls it."""

    def __init__(self, stages: Mapping[str, Any]) -> None:
        try:
            self._library = _abi.library()
        except OSError as error:
            raise Refusal(f"deckplan cannot be loaded; install the workbench again. {error}") from error
        self._handle = ctypes.c_void_p()
        if self._library.deckplan_create(ctypes.byref(self._handle)) != _abi.OK:
            raise Refusal("deckplan cannot start; install the workbench again")
        self.progress = ("", 0.0)  # a stage, and the fraction of it that is done
        self.warnings: list[str] = []
        self.failure = ""
        self._status: int | None = None
        self._services: list[object] = []
        self._offer("progress", self._on_progress)
        self._offer("log", self._on_log)
        self._thread = threading.Thread(target=self._run, args=(stages,), daemon=True)
        self._thread.start()

    def _offer(self, name: str, serve: Callable[[str, Any], None]) -> None:
        def service(_context: int, stage: bytes | None, request: int, _reply: int) -> int:
            serve((stage or b"").decode(), _abi.from_node(request))
            return _abi.OK

        self._services.append(function := _abi.Service(service))
        self._library.deckplan_set_service(self._handle, name.encode(), function, None)

    def _on_progress(self, stage: str, told: dict[str, Any]) -> None:
        self.progress = (stage, told.get("fraction", 0.0))

    def _on_log(self, _stage: str, entry: dict[str, str]) -> None:
        if entry["level"] == "warning":
            self.warnings.append(entry["text"])

    def _run(self, stages: Mapping[str, Any]) -> None:
        kept: list[object] = []
        try:
            node = _abi.to_node(_with_array_nodes(stages, kept), kept)
        except (TypeError, ValueError) as error:
            self.failure = str(error)
            return
        status = self._library.deckplan_set_node(self._handle, b"stages", ctypes.byref(node))
        if status == _abi.OK:
            status = self._library.deckplan_run(self._handle, None)
        if status not in (_abi.OK, _abi.CANCELLED):
            self.failure = self._library.deckplan_message(self._handle).decode(errors="replace")
        self._status = status

    def has_ended(self, wait: float = 0) -> bool:
        self._thread.join(wait)
        return not self._thread.is_alive()

    def was_stopped(self) -> bool:
        return self._status == _abi.CANCELLED

    def stop(self) -> None:
        self._library.deckplan_cancel(self._handle)

    def result(self, path: str) -> Any:
        """A copy, or None if there is nothing at that path. The job must have ended."""
        address = self._address_of(path)
        return _abi.from_node(address) if address else None

    def column_names(self, path: str) -> list[str]:
        """Of a result that is an array with named columns."""
        node = _abi.Node.from_address(self._address_of(path))
        count = (ctypes.c_uint64 * node.rank).from_address(node.shape)[-1]
        return [name.decode() for name in (ctypes.c_char_p * count).from_address(node.columns)]

    def _address_of(self, path: str) -> int:
        node = ctypes.c_void_p()
        self._library.deckplan_get_node(self._handle, path.encode(), ctypes.byref(node))
        return node.value or 0

    def close(self) -> None:
        self.stop()
        self._thread.join()
        self._library.deckplan_destroy(self._handle)
        self._handle = ctypes.c_void_p()
