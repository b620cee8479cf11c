"""Each folder in faults/ holds an ordinary input that is easy to misread, and this has its right result."""

from pathlib import Path

import h5py
import pytest

FAULTS = Path(__file__).parent / "faults"

# The exit code, values under stages/*/condition, and words that must be said.
RIGHT = {
    "trim-equilibrium": (3, {"trim": 0.877}, "trim"),
    "is-asymmetric": (3, {"gz_from_30": 0.079}, "IS Code"),
    "is-flooding-cut": (3, {"angle_of_max_gz": 17}, "angle of the largest GZ"),
    "is-open-hull": (3, {"flooding_angle": 16.7}, "IS Code"),
    "lorry-through-mezzanine": (0, {}, "3.3%"),
    "item-through-deck": (3, {}, "Platform"),
    "mesh-plating-thickness": (0, {"draught_aft": 0.366, "km": 22.96}, ""),
    "mesh-overlap-counts-twice": (0, {"draught_aft": 2, "gm": 2.167}, ""),
    "mesh-mast-sets-depth": (3, {}, "the freeboard at one end is 0.500 m"),
    "mesh-deckhouse-deck-outline": (0, {}, "400.0 m² usable"),
    "mesh-crane-not-centred": (0, {"draught_aft": 2}, ""),
    "mesh-keel-above-baseline": (0, {}, "the keel is at z = 3 m"),
    "obj-backslash": (0, {}, ""),
    "offsets-catamaran-points": (0, {"draught_aft": 2, "waterplane_area": 240, "km": 22.5}, ""),
    "offsets-transposed": (0, {"draught_aft": 0.732}, ""),
    "offsets-units-in-headings": (0, {"draught_aft": 2}, ""),
    "offsets-zero-in-corner": (0, {"draught_aft": 2}, ""),
    "dxf-keepout-in-block": (3, {}, "380.0 m² usable"),
    "dxf-solid-dropped": (3, {}, '"Pump" stands in'),
    "dxf-wrong-insunits": (0, {}, "check the scale: its header says in"),
    "dxf-keepout-off-deck": (0, {}, 'is off deck "Main"'),
    "dxf-loop-of-lines": (3, {}, '"Pump" stands in'),
    "dxf-codepage": (3, {}, '"Pump" stands in "Шахта 1"'),
    "weights-summary-rows": (0, {"displacement": 400}, '"Deadweight" holds totals'),
    "weights-quantity-ignored": (0, {"displacement": 500}, ""),
    "weights-removal-refused": (0, {"displacement": 295, "vcg": 1.949}, ""),
    "weights-header-only": (0, {}, "no rows under this header"),
    "columns-empty-string": (0, {"displacement": 400}, ""),
    "xlsx-merged": (3, {}, "Tank B"),
    "xlsx-placeholder-zero": (2, {}, "saved without its value"),
    "xlsx-unit-in-format": (0, {"displacement": 300.45}, ""),
    "xlsx-hidden-row": (0, {}, '"Old crane") is hidden'),
    "xlsx-date": (2, {}, '"vcg" is a date'),
    "xlsx-error-cell": (2, {}, "#REF!"),
    "xlsx-17-digits": (0, {"vcg": 10}, ""),
    "xlsx-empty-rid": (0, {}, ""),
    "xlsx-book-name": (0, {}, ""),
    "csv-1252-pair": (0, {}, "read as Windows-1252"),
    "yaml-open-quote": (2, {}, "ship.yaml:6:7: this quote is not closed"),
    "json-surrogates": (0, {}, ""),
    "yaml-nbsp": (0, {}, ""),
    "deck-outside-hull": (0, {}, 'deck "Main" is off the hull'),
    "item-vcg-above-top": (0, {}, "measured from its deck"),
}


@pytest.mark.parametrize("name", sorted(folder.name for folder in FAULTS.iterdir()))
def test_an_input_that_is_easy_to_misread_gives_the_right_result(name, deckplan, tmp_path):
    code, values, words = RIGHT[name]
    plan = FAULTS / name / "plan.yaml"
    done = deckplan("run", plan, "-o", "out.h5", expect=code)
    said = done.stderr + done.stdout
    assert words in said or words in deckplan("check", plan).stdout
    assert words or "warning" not in said
    for key, value in values.items():
        with h5py.File(tmp_path / "out.h5") as file:
            (stage,) = file["stages"].values()
            criteria = stage.get("condition/criteria/value")
            if key in stage["condition"]:
                found = stage["condition"][key][0]
            else:
                found = criteria[0, list(criteria.attrs["columns"]).index(key)]
        assert found == pytest.approx(value, abs=0.5 if key == "angle_of_max_gz" else 0.001, rel=1e-3)
