"""The size of a report of many designs, and the time that Chromium takes to open it and to redraw it."""

import csv
import json
import subprocess
import tempfile
from pathlib import Path

import h5py
from harness import SOURCE, build_folder, seconds, test_module

# The time from a change to the frame after it, for each of twenty changes; then their median, in ms.
FRAME_TIME = """
const [selector, done] = arguments;
const times = [];
const step = () => {
    const start = performance.now();
    const targets = document.querySelectorAll(selector);
    targets[times.length % targets.length].click();
    requestAnimationFrame(() => setTimeout(() => {
        times.push(performance.now() - start);
        times.length < 20 ? step() : done(times.sort((a, b) => a - b)[10]);
    }));
};
step();
"""


def open_in_chromium(page: Path) -> float:
    command = ["chromium", "--headless=new", "--no-sandbox", f"--screenshot={page}.png", page.as_uri()]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True))


def main() -> None:
    with (SOURCE / "data/paper/items.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    for copies, designs in ((1, 500), (25, 100)):
        shrunk = {"length": copies**-0.5, "width": copies**-0.5, "mass": 1 / copies}
        items = [
            row | {key: float(row[key]) * factor for key, factor in shrunk.items()} | {"count": copies}
            for row in rows
        ]
        stages = {
            "start": {
                "use": "initialize",
                "with": {"ship": str(SOURCE / "data/paper/ship.yaml"), "items": items},
            },
            "layout": {"use": "optimize-positions", "with": {"seconds": 2}},
        }
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "plan.yaml").write_text(json.dumps({"stages": stages}))
            (folder / "blank.html").write_text("<p>")
            command = str(build_folder() / "bin/deckplan")
            subprocess.run([command, "run", "plan.yaml"], cwd=folder, check=True, capture_output=True)
            # The front's designs are repeated to make up the number; nothing in a report gains by that.
            with h5py.File(folder / "plan.h5", "r+") as results:
                front = results["stages/layout/front"]
                for key in list(front):
                    values, attributes = front[key][()], dict(front[key].attrs)
                    del front[key]
                    front[key] = values[[k % len(values) for k in range(designs)]]
                    front[key].attrs.update(attributes)
            subprocess.run([command, "report", "plan.h5"], cwd=folder, check=True, capture_output=True)
            blank, report = (
                min(open_in_chromium(folder / page) for _ in range(3)) for page in ("blank.html", "plan.html")
            )
            print(
                f"{designs} designs of {len(rows) * copies} items:"
                f" {(folder / 'plan.html').stat().st_size / 1e6:.1f} MB;"
                f" {report:.2f} s to a screenshot, {report / blank:.1f} times a blank page's {blank:.2f} s"
            )
            with test_module("browser").open_browser() as browser:
                browser.get((folder / "plan.html").as_uri())
                for change, selector in (("zoom", "#zoom-in, #zoom-out"), ("design", "#designs tbody tr")):
                    print(f"  another {change}: {browser.execute_async_script(FRAME_TIME, selector):.0f} ms")


if __name__ == "__main__":
    main()
