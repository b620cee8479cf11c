"""Hulls with known hydrostatics, as tables and meshes."""

import re
import struct
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, Polygon
from shapely.ops import unary_union

Triangles = np.ndarray  # [n, 3, 3]
STL_RECORD = [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")]


def wigley_offsets(stations: int, waterlines: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """x, z and half-breadths of a hull with L = 100, B = 10 and T = 6.25, wall-sided up to z = 10."""
    x, z = np.linspace(0, 100, stations), np.append(np.linspace(0, 6.25, waterlines), 10)
    return x, z, 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - np.minimum(z / 6.25 - 1, 0) ** 2)


def write_grid(path: Path, x: np.ndarray, z: np.ndarray, cells: np.ndarray, corner: str = "x") -> None:
    rows = [[corner, *z]] + [[at, *row] for at, row in zip(x, cells, strict=True)]
    path.write_text("".join(",".join(str(cell) for cell in row) + "\n" for row in rows))


def sheet(points: np.ndarray) -> Triangles:
    """From a grid of points, [rows, columns, 3]."""
    a, b, c, d = points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def wigley_port_side(stations: int, waterlines: int) -> Triangles:
    x, z, y = wigley_offsets(stations, waterlines)
    return sheet(np.stack([np.broadcast_to(x[:, None], y.shape), y, np.broadcast_to(z, y.shape)], axis=2))


def both_sides(port: Triangles) -> Triangles:
    return np.concatenate([port, port[:, ::-1] * [1, -1, 1]])


def box_faces(low: tuple[float, ...], high: tuple[float, ...], cuts: list[int]) -> list[Triangles]:
    """Aft, forward, starboard, port, bottom and top, each cut into its own number of panels each way."""
    faces = []
    for face, count in enumerate(cuts):
        axis, others = face // 2, [k for k in range(3) if k != face // 2]
        points = np.full((count + 1, count + 1, 3), (low, high)[face % 2][axis], float)
        points[..., others] = np.stack(
            np.meshgrid(*(np.linspace(low[k], high[k], count + 1) for k in others)), axis=2
        )
        faces.append(sheet(points))
    return faces


def solid_box(low: tuple[float, ...], high: tuple[float, ...], cuts: int = 1) -> Triangles:
    """Wound outward, with its faces in the order of `box_faces`."""
    triangles = np.concatenate(box_faces(low, high, [cuts] * 6))
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    inward = (normals * (triangles[:, 0] - (np.array(low) + high) / 2)).sum(axis=1) < 0
    triangles[inward] = triangles[inward, ::-1]
    return triangles


def by_outer_outlines(triangles: Triangles, draught: float, gap: float) -> tuple[float, float]:
    """The volume and KB, from 100 horizontal slices with all that their outlines enclose.

    Gaps of up to twice `gap` are shut.
    """
    heights, areas = (np.arange(100) + 0.5) * draught / 100, []
    for z in heights:
        cut = triangles[(triangles[..., 2].min(axis=1) < z) & (triangles[..., 2].max(axis=1) > z)]
        lines = [
            [
                (a + (b - a) * (z - a[2]) / (b[2] - a[2]))[:2]
                for a, b in zip(t, np.roll(t, 1, 0), strict=True)
                if (a[2] < z) != (b[2] < z)
            ]
            for t in cut
        ]
        walls = unary_union([LineString(line).buffer(gap) for line in lines])
        inside = unary_union([Polygon(part.exterior) for part in getattr(walls, "geoms", [walls])])
        areas.append(inside.buffer(-gap).area)
    return float(np.sum(areas) * draught / 100), float(np.average(heights, weights=areas))


def read_stl(path: Path) -> Triangles:
    content = path.read_bytes()
    if b"\0" in content[:84]:
        return np.frombuffer(content[84:], STL_RECORD)["corners"].astype(float)
    return np.array(re.findall(rb"vertex\s+(\S+)\s+(\S+)\s+(\S+)", content), float).reshape(-1, 3, 3)


def write_binary_stl(path: Path, triangles: Triangles) -> None:
    records = np.zeros(len(triangles), STL_RECORD)
    records["corners"] = triangles
    path.write_bytes(
        b"solid, as some programs start".ljust(80) + struct.pack("<I", len(records)) + records.tobytes()
    )


def write_ascii_stl(path: Path, triangles: Triangles) -> None:
    facets = (
        "facet normal 0 0 0\r\n outer loop\r\n"
        + "".join(f"  vertex {x:e} {y:e} {z:e}\r\n" for x, y, z in one)
        + " endloop\r\nendfacet\r\n"
        for one in triangles
    )
    path.write_text("solid vertex hull\r\n" + "".join(facets) + "endsolid")


def write_obj(path: Path, triangles: Triangles) -> None:
    faces = (
        "".join(f"v {x} {y} {z}\n" for x, y, z in one) + "f -3//1 -2//1 \\\n -1//1 # a face\n"
        for one in triangles
    )
    path.write_text("# hull\nvn 0 0 1\ng shell\n" + "".join(faces))
