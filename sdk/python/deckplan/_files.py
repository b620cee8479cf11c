"""Opening a results file where there are no locks, and without trusting its text.

HDF5 keeps text in heaps that have no checksum, and its version 1.10 hangs or crashes on a damaged one.
The layouts here are those of the HDF5 File Format Specification, III.E.
"""

import mmap
import os
import struct

import h5py

HEAP_SIGNATURE = b"GCOL\x01"
HEADER = 16  # bytes, of a heap, of an object in it, and of a reference to that
SMALLEST_HEAP = 4096


def open_without_locks(path: str | os.PathLike[str]) -> h5py.File:
    """Results are only ever replaced whole, so they need none."""
    try:
        return h5py.File(path, "r", locking=False)
    except (OSError, TypeError, ValueError):
        # An old h5py has no such option, and a file that is open already must be locked as it was then.
        return h5py.File(path, "r")


def names_in(group: h5py.Group) -> list[str]:
    """In the order of writing. HDF5 1.10 crashes if it meets damage while it sorts them itself."""
    found: list[tuple[int, bytes]] = []
    group.id.links.iterate(
        lambda name, info: found.append((info.corder if info.corder_valid else 0, name)),
        info=True,
        order=h5py.h5.ITER_NATIVE,
    )
    return [name.decode() for _, name in sorted(found)]


def _require(holds: bool) -> None:
    if not holds:
        raise OSError("its text is damaged")


def _lengths_in(heap: bytes) -> dict[int, int]:
    """Objects follow each other with rising indices, and then one with the index 0 takes up the rest."""
    lengths: dict[int, int] = {}
    at, last = HEADER, 0
    while at + HEADER <= len(heap):
        index, size = struct.unpack_from("<H6xQ", heap, at)
        if index == 0:
            _require(size == len(heap) - at)
            break
        _require(index > last and size <= len(heap) - at - HEADER)
        lengths[index], last = size, index
        at += HEADER + (size + 7) // 8 * 8
    return lengths


class TextHeaps:
    """Raises OSError if a heap is damaged."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = path
        self._lengths: dict[int, dict[int, int]] = {}  # by a heap's address, and an index in it
        with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
            at = 0
            while (at := content.find(HEAP_SIGNATURE, at)) >= 0:
                size = int.from_bytes(content[at + 8 : at + HEADER], "little")
                _require(SMALLEST_HEAP <= size <= len(content) - at)
                self._lengths[at] = _lengths_in(content[at : at + size])
                at += size

    def check_references(self, texts: h5py.Dataset) -> None:
        """Raises OSError unless each leads to a text of its length."""
        offset = texts.id.get_offset()
        if offset is None:
            return
        with open(self._path, "rb") as file:
            file.seek(offset)
            references = file.read(HEADER * texts.size)
        for length, address, index in struct.iter_unpack("<IQI", references):
            _require(length == (self._lengths.get(address, {}).get(index) if address else 0))
