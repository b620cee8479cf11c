"""Drives the report's plan, schedule and 3-D view by mouse and keyboard. `./dev test --all` runs it."""

import base64
import re

import h5py
import pytest
from browser import open_browser
from samples import NAMES
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.support.select import Select
from supply_vessel import FAILING_ROWS, ROWS, write_project

# For each text: its colour, and the first background behind it.
COLOURS = """
const behind = (node) => node === null ? "rgb(255, 255, 255)"
    : getComputedStyle(node).backgroundColor.replace(/^rgba.*, 0\\)$/, "") || behind(node.parentElement);
const own = (node) => [...node.childNodes].some((child) => child.nodeType === 3 && child.data.trim());
return [...new Set([...document.querySelectorAll("body *:not(script, title)")].filter(own).map((node) =>
    getComputedStyle(node)[node instanceof SVGElement ? "fill" : "color"] + behind(node)))];
"""


@pytest.fixture(scope="module")
def browser():
    with open_browser() as opened:
        yield opened


@pytest.fixture
def open_report(browser, deckplan, tmp_path):
    def run(rows=ROWS, search=False, expect=0):
        write_project(tmp_path, rows, search)
        deckplan("run", "plan.yaml", expect=expect)
        deckplan("report", "plan.h5")
        browser.get((tmp_path / "plan.html").as_uri())
        return lambda selector: browser.find_elements("css selector", selector)

    yield run
    assert [
        entry for entry in browser.get_log("browser") if "GL Driver Message" not in entry["message"]
    ] == []


def contrast(colours):
    def luminance(rgb):
        parts = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (v / 255 for v in rgb)]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    numbers = [int(number) for number in re.findall(r"\d+", colours)]
    low, high = sorted([luminance(numbers[:3]), luminance(numbers[3:])])
    return high / low


def camera_of(page):
    """The pixels of a metre, and where the ship's origin is."""
    numbers = page(".world")[0].get_dom_attribute("transform")[7:-1].split()
    return float(numbers[0]), float(numbers[4]), float(numbers[5])


def test_it_opens_on_the_verdict_the_closest_limits_and_the_plan(open_report):
    page = open_report()
    assert page("#verdict")[0].text.startswith("✓ Feasible.")
    assert page("#plans")[0].rect["y"] < 500
    rows = [
        [cell.text.replace("−", "-") for cell in row.find_elements("css selector", "td")]
        for row in page("#limits tbody tr")
    ]
    shares = {
        name: float(margin) / max(abs(float(value)), abs(float(bound))) for name, value, bound, margin in rows
    }
    by_name = {name.split(" (")[0].lower(): share for name, share in shares.items()}
    assert [by_name[card.text.lower()] for card in page(".card h3")] == pytest.approx(
        sorted(shares.values())[:3]
    )


def test_the_plan_zooms_and_pans(browser, open_report):
    page = open_report()
    deck, whole = page(".deck")[0], camera_of(page)
    for zoom in (
        lambda: page("#zoom-in")[0].click(),
        lambda: page("#zoom-in")[0].send_keys(Keys.ENTER),
        lambda: deck.send_keys("+"),
        lambda: ActionChains(browser).scroll_from_origin(ScrollOrigin.from_element(deck), 0, -100).perform(),
        lambda: ActionChains(browser).double_click(deck).perform(),
    ):
        before = camera_of(page)[0]
        zoom()
        browser.execute_async_script("setTimeout(arguments[0], 200)")
        assert camera_of(page)[0] > 1.2 * before
    _, x, y = camera_of(page)
    deck.send_keys(Keys.LEFT, Keys.UP)
    assert camera_of(page)[1:] == pytest.approx((x + 60, y + 60))
    ActionChains(browser).click_and_hold(deck).move_by_offset(-30, 0).move_by_offset(
        -70, 0
    ).release().perform()
    assert camera_of(page)[1] == pytest.approx(x - 40, abs=5)
    for zoom_out in (lambda: page("#zoom-out")[0].click(), lambda: deck.send_keys("-")):
        before = camera_of(page)[0]
        zoom_out()
        assert camera_of(page)[0] == pytest.approx(before / 1.5)
    for back in (lambda: deck.send_keys("0"), lambda: page("#zoom-all")[0].click()):
        deck.send_keys("+")
        back()
        assert camera_of(page) == whole


def test_search_schedule_and_plan_are_linked(browser, open_report):
    page = open_report()

    def chosen():
        [row], [mark] = page("#schedule tr[aria-current=true]"), page(".thing.selected")
        name = ROWS[int(mark.get_dom_attribute("data-item"))][0]
        assert name in row.text and name in page("#selected")[0].text
        return name

    page('.thing[data-item="2"]')[0].click()
    assert chosen() == "Winch"
    page("#schedule tbody tr")[0].click()
    assert chosen() == "Engine"
    assert "34 + 0.20 m" in page("#schedule tbody tr")[0].text and NAMES[0] in page("#schedule")[0].text
    ActionChains(browser).send_keys(Keys.DOWN).perform()
    assert chosen() == "Pump"
    page("#search")[0].send_keys("winC", Keys.ENTER)
    assert (chosen(), len(page("#schedule tbody tr")), len(page(".thing.found"))) == ("Winch", 1, 1)
    assert not page("b")


def test_a_long_schedule_turns_its_pages(open_report):
    bolts = [[f"Bolt {k}", 0.1, 0.1, 1, 0, "Main", 1 + k / 10, 4, 0, "", "", "", "", ""] for k in range(250)]
    page = open_report(ROWS[:3] + bolts)
    page(".pager button")[1].click()
    assert page("#listed")[0].text.startswith("201 to 253 of 253")
    page(".pager button")[0].send_keys(Keys.SPACE)
    assert len(page("#schedule tbody tr")) == 200


def test_colours_come_with_patterns_and_words_and_layers_switch(open_report):
    page = open_report(search=True)
    menu = page("#colouring select")[0]
    assert [one.text for one in Select(menu).options][:4] == ["group", "mass", "Tag no.", "Maker"]
    assert page("#schedule td:last-child")[0].text == "power"
    menu.send_keys(Keys.DOWN)
    assert page("#schedule td:last-child")[0].text.endswith("t or more")
    Select(menu).select_by_visible_text("Maker")
    fills = {page(f'.thing[data-item="{k}"]')[0].get_dom_attribute("fill")[4:-1] for k in range(3)}
    assert len({page(f"{fill} .hatch")[0].get_dom_attribute("d") for fill in fills}) == 3
    Select(menu).select_by_visible_text("what has moved from the present layout")
    moved = [cell for cell in page("#schedule td:last-child") if cell.text.startswith("moved")]
    assert len(page("#plans .earlier")) == len(moved) > 0
    for name, kind in (("aisles", "way"), ("service", "service"), ("connections", "connection")):
        page(f"#show-{name}")[0].click()
        assert page(f"#plans .{kind}")[0].value_of_css_property("display") == "none"
        page(f"#show-{name}")[0].send_keys(Keys.SPACE)
        assert page(f"#plans .{kind}")[0].value_of_css_property("display") != "none"


def test_the_trade_off_is_told_in_words(browser, open_report, tmp_path):
    page = open_report(search=True)
    with h5py.File(tmp_path / "plan.h5") as file:
        vcg = file["stages/layout/front/objectives"][:, 0]
    for press in (lambda link: link.click(), lambda link: link.send_keys(Keys.ENTER)):
        design = int(page("#design h2")[0].text.split()[1])
        change = vcg[design] - (760 * 2 + 30 * 2 + 10 * 1.5 + 20 * 6) / 820
        told = re.search(r"centre of gravity ([\d.]+)\sm (lower|higher)", page("#comparison li")[0].text)
        assert page("#comparison li")[0].text.startswith("Beside the present layout")
        assert (float(told[1]) * (-1 if told[2] == "lower" else 1) if told else 0) == pytest.approx(
            change, rel=0.05, abs=3e-3
        )
        link = page("#comparison button")[0]
        name = link.text.capitalize()
        press(link)
        assert page("#design h2")[0].text == name
    assert min(map(contrast, browser.execute_script(COLOURS))) >= 4.5


def test_the_ship_turns_in_three_dimensions(browser, open_report):
    page = open_report()
    page("#open-solid")[0].send_keys(Keys.ENTER)
    [canvas] = page("canvas")
    pictures = []
    for change in (
        lambda: None,
        lambda: canvas.send_keys(Keys.LEFT),
        lambda: canvas.send_keys("+"),
        lambda: ActionChains(browser).click_and_hold(canvas).move_by_offset(40, 10).release().perform(),
        lambda: page("#solid input")[0].click(),
        lambda: page("#solid input")[1].send_keys(Keys.SPACE),
    ):
        change()
        pictures.append(browser.execute_script("return arguments[0].toDataURL()", canvas))
    assert len(set(pictures)) == len(pictures)


def test_a_layout_that_fails_is_drawn_with_its_faults(browser, open_report):
    page = open_report(FAILING_ROWS, expect=3)
    verdict = page("#verdict")[0].text
    assert "NOT FEASIBLE" in verdict and "overlaps" in verdict and "heels more than 2" in verdict
    assert "Feasible" not in page("#view")[0].text
    marked = " ".join(note.text for note in page(".fault-note"))
    assert set(re.findall(r"F\d+", marked)) == set(re.findall(r"F\d+", verdict))
    assert min(map(contrast, browser.execute_script(COLOURS))) >= 4.5


def test_it_prints_as_a_short_booklet(browser, open_report):
    open_report(search=True)
    pages = re.findall(rb"/Type /Page\b", base64.b64decode(browser.print_page()))
    assert 3 <= len(pages) <= 6
