"""deckplan.h through ctypes, and Python values as its trees.

The FreeCAD workbench takes a copy of this file alone, so it imports nothing else of the package.
"""

import ctypes
import ctypes.util
import functools
import os
import sys
from collections.abc import Mapping, Sequence
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

import numpy as np

OK, BAD_INPUT, NOT_FOUND, CANCELLED = 0, 2, 4, 6
NULL, BOOLEAN, INTEGER, NUMBER, TEXT, BYTES, LIST, MAP, ARRAY = range(9)
ELEMENT_TYPES = {1: np.float64, 2: np.float32, 3: np.int64, 4: np.int32, 5: np.uint8}


class Node(ctypes.Structure):
    """deckplan_node."""

    _fields_ = (
        ("size", c_uint32),
        ("kind", c_int32),
        ("key", c_char_p),
        ("file", c_char_p),
        ("line", c_uint32),
        ("column", c_uint32),
        ("integer", c_int64),
        ("number", c_double),
        ("data", c_void_p),
        ("count", c_uint64),
        ("children", POINTER(c_void_p)),
        ("element_type", c_int32),
        ("rank", c_uint32),
        ("shape", c_void_p),
        ("columns", c_void_p),
        ("units", c_void_p),
    )


Service = ctypes.CFUNCTYPE(c_int32, c_void_p, c_char_p, c_void_p, c_void_p)

_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "create": (c_int32, POINTER(c_void_p)),
    "destroy": (None, c_void_p),
    "message": (c_char_p, c_void_p),
    "set_option": (c_int32, c_void_p, c_char_p, c_char_p),
    "load_plugin": (c_int32, c_void_p, c_char_p),
    "describe": (c_int32, c_void_p, c_char_p, POINTER(c_void_p)),
    "load_file": (c_int32, c_void_p, c_char_p),
    "set_node": (c_int32, c_void_p, c_char_p, POINTER(Node)),
    "set_service": (c_int32, c_void_p, c_char_p, Service, c_void_p),
    "check": (c_int32, c_void_p, POINTER(c_void_p)),
    "run": (c_int32, c_void_p, c_char_p),
    "prepare": (c_int32, c_void_p, c_char_p),
    "ask": (c_int32, c_void_p, POINTER(Node)),
    "get_node": (c_int32, c_void_p, c_char_p, POINTER(c_void_p)),
    "cancel": (None, c_void_p),
}


def own_file(name: str) -> Path | None:
    """A file of the installed package, or else of the checkout's build."""
    here = Path(__file__).resolve().parent
    return next(
        (path for top in (here, here.parent.parent.parent / "build") if (path := top / name).exists()), None
    )


def _library_path() -> str:
    if given := os.environ.get("DECKPLAN_LIBRARY"):
        return given
    names = {"win32": "bin/deckplan.dll", "darwin": "lib/libdeckplan.dylib"}
    if own := own_file(names.get(sys.platform, "lib/libdeckplan.so")):
        return str(own)
    if installed := ctypes.util.find_library("deckplan"):
        return installed
    raise OSError("libdeckplan is not found; build it with ./dev demo, or name it in DECKPLAN_LIBRARY")


@functools.cache
def library() -> ctypes.CDLL:
    loaded = ctypes.CDLL(_library_path())
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(loaded, f"deckplan_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


def _plain(value: Any) -> Any:
    """A data frame as a list of rows without its empty cells, and NumPy's values as Python's."""
    if hasattr(value, "notna") and hasattr(value, "columns"):
        rows = zip(value.to_dict("records"), value.notna().to_dict("records"), strict=True)
        return [{key: cell for key, cell in row.items() if filled[key]} for row, filled in rows]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value


def array_node(values: Any, kept: list[object]) -> Node:
    """Of numbers. The node is valid for as long as `kept` lives."""
    array = np.ascontiguousarray(values, np.float64)
    shape = (c_uint64 * array.ndim)(*array.shape)
    node = Node(size=ctypes.sizeof(Node), kind=ARRAY, element_type=1, rank=array.ndim, count=array.size)
    node.data, node.shape = array.ctypes.data, ctypes.addressof(shape)
    kept += [array, shape, node]
    return node


def to_node(value: Any, kept: list[object]) -> Node:
    """The node is valid for as long as `kept` lives."""
    if isinstance(value, Node):
        return value
    value = _plain(value)
    node = Node(size=ctypes.sizeof(Node))
    kept.append(node)
    if isinstance(value, bool) or (isinstance(value, int) and abs(value) < 2**63):
        node.kind, node.integer = BOOLEAN if isinstance(value, bool) else INTEGER, value
    elif isinstance(value, int | float):
        node.kind, node.number = NUMBER, value
    elif isinstance(value, str):
        if "\0" in value:
            raise ValueError(f"{value!r} holds a NUL, which text in a pipeline cannot")
        kept.append(text := ctypes.create_string_buffer(value.encode()))
        node.kind, node.data = TEXT, ctypes.addressof(text)
    elif isinstance(value, Mapping | Sequence):
        children = [
            to_node(child, kept) for child in (value.values() if isinstance(value, Mapping) else value)
        ]
        if isinstance(value, Mapping):
            for key, child in zip(value, children, strict=True):
                child.key = str(key).encode()
        node.kind, node.count = MAP if isinstance(value, Mapping) else LIST, len(children)
        node.children = (c_void_p * len(children))(*map(ctypes.addressof, children))
    elif value is not None:
        raise TypeError(f"a pipeline cannot hold a {type(value).__name__}")
    return node


def from_node(address: int) -> Any:
    """A copy. Bytes become None."""
    node = Node.from_address(address)
    if node.kind in (LIST, MAP):
        addresses = node.children[: node.count]
        if node.kind == LIST:
            return [from_node(child) for child in addresses]
        return {Node.from_address(child).key.decode(): from_node(child) for child in addresses}
    if node.kind == ARRAY:
        array = np.empty(
            (c_uint64 * node.rank).from_address(node.shape or 0)[:], ELEMENT_TYPES[node.element_type]
        )
        ctypes.memmove(array.ctypes.data, node.data or 0, array.nbytes)
        return array
    if node.kind == TEXT:
        return ctypes.string_at(node.data).decode()
    return {BOOLEAN: bool(node.integer), INTEGER: node.integer, NUMBER: node.number}.get(node.kind)
