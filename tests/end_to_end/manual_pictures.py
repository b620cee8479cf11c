"""Makes the pictures of the demo, the tutorial, the jobs and the page on fronts, by following those pages.

Run it as `/usr/bin/python3 -B tests/end_to_end/manual_pictures.py`. It needs pdftoppm, Chromium and Selenium.
"""

import io
import subprocess
import tempfile
from pathlib import Path

from browser import open_browser
from conftest import BUILD, SOURCE
from manual_pages import follow
from matplotlib.figure import Figure
from PIL import Image, ImageOps
from selenium.webdriver.common.by import By

DOCS = SOURCE / "docs"
WIDTH = 1100  # pixels

# Parts of a sheet, as shares of its width and height: left, top, right and bottom.
WHOLE_SHEET = (0, 0, 1, 1)
A3_VIEWS = (0.055, 0.045, 0.54, 0.955)
A2_VIEWS = (0.04, 0.03, 0.675, 0.97)
DEMO_PLANS = (0.03, 0.279, 0.77, 0.75)
JOBS = {
    "engine-room": ("engine-room.pdf", A3_VIEWS),
    "deck-cargo": ("deck-cargo.pdf", (*A2_VIEWS[:3], 0.65)),
    "late-change": ("pump-barge.pdf", A3_VIEWS),
    "ferry-route": ("town-to-island.pdf", (0.04, 0.5, *A2_VIEWS[2:])),
    "nothing-feasible": ("pontoon.pdf", A3_VIEWS),
}


def save(picture, name, width=WIDTH):
    """Without its white margins, and with few colours, which keeps the file small."""
    picture = picture.convert("RGB")
    picture = ImageOps.expand(picture.crop(ImageOps.invert(picture).getbbox()), 16, "white")
    picture.thumbnail((width, 900), Image.LANCZOS)
    picture.quantize(64, Image.FASTOCTREE, dither=Image.NONE).save(DOCS / name, optimize=True)


def part_of_sheet(pdf, part):
    sheet = Image.open(io.BytesIO(subprocess.check_output(["pdftoppm", "-png", "-scale-to", "3000", pdf])))
    return sheet.crop([round(share * size) for share, size in zip(part, sheet.size * 2, strict=True)])


def screenshot(element):
    return Image.open(io.BytesIO(element.screenshot_as_png))


def draw_reports(folder):
    with open_browser() as browser:
        browser.set_window_size(1000, 3600)
        browser.get((folder / "plan.html").as_uri())
        plot = browser.find_element(By.CSS_SELECTOR, "[aria-label='Scatter plot of the front']")
        save(screenshot(plot.find_element(By.XPATH, "..")), "start/tutorial-front.png")

        browser.get((folder / "checked.html").as_uri())
        design = browser.find_element(By.ID, "design")
        last_plan = design.find_elements(By.TAG_NAME, "figure")[-1].rect
        height = last_plan["y"] + last_plan["height"] - design.rect["y"]
        save(screenshot(design).crop((0, 0, design.rect["width"], height)), "start/tutorial-verdict.png")


def draw_front():
    figure = Figure(figsize=(6.4, 3.8), dpi=110, layout="constrained")
    axes = figure.subplots()
    axes.fill_between([20, 30, 70, 100], [1600, 1000, 800, 800], 2000, step="post", color="#dcebf7")
    axes.plot([20, 30, 70], [1600, 1000, 800], "o", color="#0b62a4")
    axes.plot(60, 1400, "o", color="#555555", markerfacecolor="white")
    for label, place in {"A": (20, 1600), "B, the knee": (30, 1000), "C": (70, 800)}.items():
        axes.annotate(label, place, (-6, -12), textcoords="offset points", ha="right")
    axes.annotate("D, dominated by B", (60, 1400), (8, -3), textcoords="offset points")
    axes.text(60, 1780, "The shaded share is the hypervolume.", ha="center")
    axes.set(xlim=(0, 100), ylim=(0, 2000), xlabel="routing (m)", ylabel="bending moment (kN·m)")
    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    save(Image.open(picture), "concepts/fronts.png")


def draw_demo(folder):
    for words in (["run", SOURCE / "pipelines/demo.yaml"], ["export", "demo.h5", "-o", "demo.pdf"]):
        subprocess.run([BUILD / "bin/deckplan", *words], cwd=folder, check=True, capture_output=True)
    save(part_of_sheet(folder / "demo.pdf", WHOLE_SHEET), "guides/sheet.png", width=1300)
    save(part_of_sheet(folder / "demo.pdf", DEMO_PLANS), "start/demo.png", width=900)


def main():
    draw_front()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        follow(DOCS / "start/tutorial.md", folder)
        save(part_of_sheet(folder / "empty.pdf", A3_VIEWS), "start/tutorial-ship.png")
        save(part_of_sheet(folder / "sketch.pdf", A3_VIEWS), "start/tutorial-sketch.png")
        save(part_of_sheet(folder / "work-boat.pdf", WHOLE_SHEET), "start/tutorial-sheet.png", width=1300)
        draw_reports(folder)
        draw_demo(folder)
    for job, (pdf, part) in JOBS.items():
        with tempfile.TemporaryDirectory() as name:
            follow(DOCS / f"jobs/{job}.md", Path(name))
            save(part_of_sheet(Path(name) / pdf, part), f"jobs/{job}.png", width=900)


if __name__ == "__main__":
    main()
