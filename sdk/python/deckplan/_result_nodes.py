"""Results that have been read, as a tree again, for the stages that take earlier results."""

import ctypes
from typing import Any

import numpy as np

from . import _abi
from .results import Labels, Results, Stage

TYPE_CODES = {np.dtype(kind): code for code, kind in _abi.ELEMENT_TYPES.items()}


def _texts(texts: list[str], kept: list[object]) -> int | None:
    kept.append(pointers := (ctypes.c_char_p * len(texts))(*(text.encode() for text in texts)))
    return ctypes.addressof(pointers) if texts else None


def _with_nodes(value: Any, path: str, labels: Labels, kept: list[object]) -> Any:
    """Arrays keep their type, columns and units, which lists of numbers would lose."""
    if isinstance(value, dict):
        return {key: _with_nodes(part, f"{path}/{key}", labels, kept) for key, part in value.items()}
    if isinstance(value, list):
        return [_with_nodes(part, f"{path}/{k}", labels, kept) for k, part in enumerate(value)]
    if isinstance(value, bytes):
        node = _abi.array_node(np.frombuffer(value, np.uint8), kept)
        kept.append(content := ctypes.create_string_buffer(value))
        node.kind, node.data = _abi.BYTES, ctypes.addressof(content)
        return node
    if not isinstance(value, np.ndarray) or path not in labels:
        return value
    node = _abi.array_node(value, kept)
    if value.dtype in TYPE_CODES:
        kept.append(exact := np.ascontiguousarray(value))
        node.element_type, node.data = TYPE_CODES[value.dtype], exact.ctypes.data
    node.columns, node.units = (_texts(texts, kept) for texts in labels[path])
    return node


def results_tree(results: Results | Stage, kept: list[object]) -> dict[str, Any]:
    """As the parameter `results` takes them. The tree is valid for as long as `kept` lives."""
    stages = [results] if isinstance(results, Stage) else list(results.values())
    tree = {
        "stages": {one.name: _with_nodes(one._tree, one._path, one._labels, kept) for one in stages},
        "message": results.message,
    }
    if isinstance(results, Results) and results._sweep is not None:
        tree["sweep"] = _with_nodes(results._sweep, "/sweep", results._labels, kept)
    return tree
