"""How reading a table grows with its rows, and how soon a file past a limit is refused."""

import csv
import os
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

from harness import build_folder, medians, seconds

HEADER = ["name", "Mass [kg]", "lcg", "tcg", "vcg"]
PLAN = "stages: {e: {use: evaluate, with: {ship: {weights: %s}}}}"
# The table is read and its values are checked, and then the unknown key ends the command.
READ_ONLY = "stages: {e: {use: evaluate, with: {ship: {weights: %s}, unknown: 0}}}"


def check(folder: Path, name: str, expect: int, plan: str = PLAN) -> tuple[float, float]:
    """Seconds, and the peak in MB."""
    (folder / "plan.yaml").write_text(plan % name)
    start = time.perf_counter()
    process = subprocess.Popen(
        [build_folder() / "bin/deckplan", "check", "plan.yaml"],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != expect:
        raise RuntimeError(f"{name} did not give the exit code {expect}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def write(path: Path, pieces: Iterable[str]) -> None:
    with path.open("w") as file:
        file.writelines(pieces)


def write_workbook(path: Path, rows: Iterable[str]) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>',
        )
        book.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="S" id="a"/></sheets></workbook>')
        with book.open("xl/s.xml", "w") as sheet:
            head = "".join(f'<c t="str"><v>{name}</v></c>' for name in HEADER)
            sheet.write(f"<worksheet><sheetData><row>{head}</row>".encode())
            sheet.writelines(row.encode() for row in rows)
            sheet.write(b"</sheetData></worksheet>")


def repeated(head: str, line: str, count: int) -> Callable[[Path], None]:
    return lambda path: write(path, (line if k else head for k in range(count + 1)))


def count_rows(path: Path) -> int:
    with path.open(newline="") as file:
        return sum(1 for _ in csv.DictReader(file, delimiter=";"))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for count in (10_000, 100_000):
            write(
                folder / "a.csv",
                (
                    f"Part {k};1.250,5;{k % 90},25;0;3\n" if k else ";".join(HEADER) + "\n"
                    for k in range(count + 1)
                ),
            )
            write_workbook(
                folder / "a.xlsx",
                ("<row>" + f"<c><v>{k % 90}.25</v></c>" * 5 + "</row>" for k in range(count)),
            )
            times = medians(
                {
                    "Python's csv": lambda: seconds(lambda: count_rows(folder / "a.csv")),
                    "reading CSV": lambda: check(folder, "a.csv", 2, READ_ONLY)[0],
                    "all of check": lambda: check(folder, "a.csv", 0)[0],
                    "that of xlsx": lambda: check(folder, "a.xlsx", 0)[0],
                },
                rounds=5,
            )
            peer = times["Python's csv"]
            print(f"{count} rows: " + "; ".join(f"{k} {t:.3f} s ({t / peer:.1f})" for k, t in times.items()))
        past: dict[str, Callable[[Path], None]] = {
            "size.csv": repeated("mass\n", "1" * 999 + "\n", 40_000),
            "rows.csv": repeated("mass,lcg,vcg\n", "1,1,1\n", 260_000),
            "cells.csv": repeated("mass,lcg,vcg\n", "1," * 99 + "1\n", 21_000),
            "values.yaml": repeated("[", "1, 1, 1, 1, 1,\n", 400_000),
            "nesting.yaml": repeated("", "[", 100_000),
            "aliases.yaml": lambda path: write(
                path, ["- &a0 [x, x]\n", *(f"- &a{k + 1} [*a{k}, *a{k}]\n" for k in range(40))]
            ),
            "triangles.obj": repeated("v 0 0 0\n", "f 1 1 1\n", 4_100_000),
            "unzipped.xlsx": lambda path: write_workbook(path, (" " * 1_000_000 for _ in range(110))),
            "rows.xlsx": lambda path: write_workbook(
                path, ("<row><c><v>1</v></c></row>" for _ in range(260_000))
            ),
            "cells.xlsx": lambda path: write_workbook(
                path, ("<row>" + "<c><v>1</v></c>" * 100 + "</row>" for _ in range(21_000))
            ),
        }
        for file_name, make in past.items():
            make(folder / file_name)
            print(
                "past the limit on {:14} {:.2f} s, {:.0f} MB".format(file_name, *check(folder, file_name, 2))
            )


if __name__ == "__main__":
    main()
