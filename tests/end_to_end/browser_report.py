"""Drives the report in a browser. `./dev test --all` runs it."""

import json

import h5py
import numpy as np
import pytest
import yaml
from browser import open_browser
from samples import NAMES
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.ui import WebDriverWait


@pytest.fixture(scope="module")
def browser():
    with open_browser() as opened:
        yield opened


@pytest.fixture
def page(browser, deckplan, results, tmp_path):
    """Gives the elements that a selector matches; and requires at the end that the page has behaved."""
    deckplan("report", results, "-o", "a.html")
    address = (tmp_path / "a.html").as_uri()
    browser.get(address)
    yield lambda selector: browser.find_elements("css selector", selector)
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
    assert [one["request"]["url"] for one in requests if one["documentURL"] == address] == [address]


def shown_rows(page):
    return page("#designs tbody tr:not([hidden])")


def test_brushing_narrows_the_front_and_a_click_changes_the_plan(browser, page, results):
    with h5py.File(results) as file:
        values, x = file["stages/layout/front/objectives"][()], file["stages/layout/front/x"][()]
    assert len(shown_rows(page)) == len(values)
    axis = page("#parallel .grip")[5]
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", axis)
    ActionChains(browser).click_and_hold(axis).move_by_offset(0, 60).move_by_offset(0, 85).release().perform()
    limit = float(page("#designs input")[5].get_attribute("value"))
    inside = int(page("#status")[0].text.split()[0])
    assert 0 < inside == (values[:, 5] <= limit).sum() < len(values)
    assert (
        len(page("#scatter .dot.out"))
        == len(page("#parallel .line.out"))
        == len(values) - len(shown_rows(page))
    )

    before = page("#design .plan")[0].get_attribute("innerHTML")
    row = page("#designs tbody tr:not([hidden], .a)")[0]
    design = int(row.text.split()[0])
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", row)
    row.click()
    assert page("#design h2")[0].text == f"Design {design}"
    assert page("#design .plan")[0].get_attribute("innerHTML") != before
    titles = [title.get_attribute("textContent") for title in page("#design .thing title")]
    assert any(title.startswith(NAMES[0]) and f"x = {x[design, 0]:.1f}"[:-2] in title for title in titles)


def test_the_table_sorts_and_compares_by_keyboard(browser, page):
    page("#designs th button")[6].send_keys(Keys.ENTER)
    boxes = [float(row.text.split()[6].replace(",", "")) for row in shown_rows(page)]
    assert boxes == sorted(boxes)
    first, second = (row.text.split()[0] for row in shown_rows(page)[:2])
    shown_rows(page)[0].send_keys(Keys.ENTER)
    ActionChains(browser).key_down(Keys.SHIFT).send_keys(Keys.DOWN).key_up(Keys.SHIFT).perform()
    assert page("#design h2")[0].text == f"Design {first} beside Design {second}"


def test_the_headings_never_hide_the_row_in_focus(browser, page):
    shown_rows(page)[-1].send_keys(Keys.ENTER)
    for _ in range(min(20, len(shown_rows(page)) - 1)):
        ActionChains(browser).send_keys(Keys.UP).perform()
        headings = page("#designs thead")[0].rect
        assert browser.switch_to.active_element.rect["y"] >= headings["y"] + headings["height"] - 2


def test_a_loading_plays_from_yard_to_deck(browser, page):
    page("#tabs button")[0].click()
    loaded = len(page("#loading figure:not(:last-child) .thing"))
    page("#turn")[0].send_keys(Keys.HOME)
    assert loaded > 5
    assert len(page("#loading figure:last-child .thing")) == len(page("#loading .thing")) == 36
    page("#play")[0].click()
    WebDriverWait(browser, 60).until(lambda _: page("#play")[0].text == "Play")
    assert len(page("#loading figure:last-child .thing")) == 36 - loaded


def test_a_voyage_plays_port_by_port_in_the_colours_of_its_destinations(browser, deckplan, tmp_path):
    ports = NAMES[:3]
    trips = {(0, 2): 1, (0, 1): 3, (1, 2): 2}
    setup = {
        "ship": {"decks": [{"name": "Deck", "z": 0, "outline": [[0, 0], [8, 0], [8, 4], [0, 4]]}]},
        "ports": ports,
        "vehicles": [
            {"name": "Car", "length": 4, "width": 2, "from": ports[start], "to": ports[end], "count": count}
            for (start, end), count in trips.items()
        ],
        "yard": {"lanes": 2},
        "lane_change_cost": 0.1,
        "times": {"board": 30, "leave": 30},
    }
    stages = {"voyage": {"use": "ferry-loading", "with": setup}, "report": {"use": "report"}}
    (tmp_path / "plan.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))
    deckplan("run", "plan.yaml")
    browser.get((tmp_path / "report.html").as_uri())

    def find(selector):
        return browser.find_elements("css selector", selector)

    def colours():
        return [one.get_attribute("fill") for one in find("#loading figure:first-child .thing")]

    assert (len(colours()), len(set(colours()))) == (4, 2)
    find("#legs button")[1].click()
    assert (len(colours()), len(set(colours()))) == (3, 1)
    assert [cell.text for cell in find("#legs td:nth-child(2)")] == ["100.0%", "75.0%", "–"]
    assert [cell.text for cell in find("#legs td:last-child")] == ["2.0", "2.5", "1.5"]
    find("#turn")[0].send_keys(Keys.END)
    assert not colours()
    assert not find("b")
    assert "NaN" not in find("#view")[0].get_attribute("innerHTML")


@pytest.mark.parametrize("tab", range(4))
def test_names_stay_text_in_every_view(page, tab):
    page("#tabs button")[tab].click()
    assert NAMES[0] in page("#view")[0].get_attribute("textContent")
    assert not page("b")
    assert "NaN" not in page("#view")[0].get_attribute("innerHTML")


def test_a_sweep_s_report_compares_its_variants_and_keeps_their_names_as_text(
    browser, deckplan, source, tmp_path
):
    plan = yaml.safe_load((source / "sdk/examples/barge.yaml").read_text())
    plan["sweep"] = {
        "grid": {"start.ship.name": NAMES[:2], "positions.evaluations": [3000, -1], "seed": [1, 2, 3]}
    }
    (tmp_path / "plan.yaml").write_text(yaml.safe_dump(plan, sort_keys=False))
    deckplan("run", "plan.yaml", expect=1)
    deckplan("report", "plan.h5")
    browser.get((tmp_path / "plan.html").as_uri())
    with h5py.File(tmp_path / "plan.h5") as file:
        median = np.median([file[f"cases/{k}/stages/positions/front"].attrs["hypervolume"] for k in range(3)])
    cells = [cell.text for cell in browser.find_elements("css selector", ".comparison td")]
    assert NAMES[0] in cells[0] and cells[1:3] == ["3", "75.0%"] and cells[3].startswith(f"{median:.4f}")
    assert len(browser.find_elements("css selector", "#cases .fails")) == 6
    Select(browser.find_element("css selector", "select")).select_by_visible_text("VCG")
    assert browser.find_element("css selector", "figcaption").text.startswith("VCG (m)")
    assert browser.get_log("browser") == [] and not browser.find_elements("css selector", "b")
