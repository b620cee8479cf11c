"""What surrounds each YAML or CSV fragment of the manual, to make a whole pipeline of it."""

import copy
import re
import textwrap
from dataclasses import dataclass, field

import ezdxf
import ghs_files as ghs
import openpyxl
import yaml
from doc_blocks import text_at
from ferry_check import rectangle
from hulls import solid_box, write_binary_stl
from iges_files import iges_text, wigley_patches

STAGE = "stages/start"
PARAMETERS = f"{STAGE}/with"
SHIP = f"{PARAMETERS}/ship"


def item(name, **more):
    return {"name": name, "length": 2, "width": 1, "height": 1.2, "mass": 3} | more


def vehicle(name, length, **more):
    return {"name": name, "count": 8, "length": length, "width": 2, "height": 2, "mass": 3} | more


def lightship(mass, lcg, vcg):
    return f"name,mass,lcg,vcg\nLightship,{mass},{lcg},{vcg}\n"


BARGE = {
    "hull": {"waterline": [[0, 9], [118.1, 9]], "depth": 10},
    "weights": [{"mass": 6000, "lcg": 59, "vcg": 5, "x_aft": 0, "x_fwd": 118.1}],
    "decks": [{"name": "Tank top", "z": 1}, {"name": "Main", "z": 10}],
}
ARRANGEMENT = {"use": "initialize", "with": {"ship": BARGE, "items": [item("Pump")]}}
FERRY = {
    "use": "ferry-loading",
    "with": {
        "ship": BARGE | {"decks": [{"name": "Main", "z": 5.5, "ramp": [[0, -9], [0, 9]]}]},
        "vehicles": [vehicle("Car", 4.5), vehicle("Van", 6)],
        "yard": {"lanes": 9},
    },
}
# Small enough to be searched at once, for the examples that need results.
BOAT = {
    "hull": {"waterline": [[0, 4], [6, 5], [30, 5], [40, 0]], "depth": 5},
    "weights": [{"mass": 380, "lcg": 18, "vcg": 2.6, "x_aft": 0, "x_fwd": 40}],
    "decks": [{"name": "Hold", "z": 1}, {"name": "Main", "z": 5}],
}
BOAT_ITEMS = """name,length,width,height,mass
Engine,4,2,1.5,20
Generator,3,1.6,1.5,9
Winch,2.8,2.2,1.4,11
Store,3,2.4,1.6,4
Pump,1.4,0.9,1,0.8
"""
BOAT_PLAN = """stages:
  start: {use: initialize, with: {ship: ship.yaml, items: items.csv, population: 10}}
  decks: {use: optimize-decks, with: {evaluations: 1000}}
  positions: {use: optimize-positions, with: {evaluations: 30000}}
"""


@dataclass
class Setting:
    """The fragment goes into `stage` at the path `at`, after `changes` have been made at theirs.

    YAML is merged into the map or list that is there. With `file`, the fragment is that file instead.
    """

    at: str
    stage: dict = field(default_factory=lambda: ARRANGEMENT)
    changes: dict = field(default_factory=dict)
    files: dict = field(default_factory=dict)  # by name: its text, or a function that writes it
    file: str = ""
    words: dict = field(default_factory=dict)  # what stands for each placeholder


def value_at(tree, path):
    for step in filter(None, path.split("/")):
        tree = tree[int(step)] if isinstance(tree, list) else tree.setdefault(step, {})
    return tree


def write_files(folder, files):
    for name, content in files.items():
        if callable(content):
            content(folder / name)
        else:
            (folder / name).write_text(content, encoding="utf-8")


def write_pipeline(folder, text, setting):
    """Writes example.yaml. The fragment is pasted as text, so that deckplan reads it as the page has it."""
    for placeholder, word in setting.words.items():
        text = text.replace(placeholder, word)
    pipeline = {"stages": {"start": copy.deepcopy(setting.stage)}}
    for path, value in (setting.changes | ({setting.at: setting.file} if setting.file else {})).items():
        above, _, key = path.rpartition("/")
        value_at(pipeline, above)[key] = copy.deepcopy(value)
    if setting.file:
        (folder / setting.file).write_text(text, encoding="utf-8")
    elif isinstance(holder := value_at(pipeline, setting.at), list):
        holder.append("FRAGMENT")
    else:
        for key in yaml.safe_load(text):
            holder.pop(key, None)
        holder["FRAGMENT"] = None
    marker = re.compile(r"^( *)(?:- FRAGMENT|FRAGMENT: null)$", re.MULTILINE)
    whole = marker.sub(lambda at: textwrap.indent(text, at[1]), yaml.safe_dump(pipeline, sort_keys=False))
    write_files(folder, setting.files | {"example.yaml": whole})


def example_file(place):
    return lambda path: path.write_text(text_at(place))


def box_mesh(low, high):
    return lambda path: write_binary_stl(path, solid_box(low, high))


def drawing_in_metres():
    drawing = ezdxf.new()
    drawing.header["$INSUNITS"] = 6
    return drawing


def deck_drawing(path):
    """The centreline is at y = 132.9, and a door closes the only gap in the shell."""
    drawing = drawing_in_metres()
    door = [(49.863, 136.655), (49.863, 135.385)]
    shell = [door[0], (49.863, 139), (10, 139), (10, 127), (49.863, 127), door[1]]
    for layer, line in (("Shell", shell), ("Doors", door), ("Partitions", [(20, -3), (20, 3)])):
        drawing.modelspace().add_lwpolyline(line, dxfattribs={"layer": layer})
    drawing.modelspace().add_lwpolyline(
        rectangle(20, 131, 24, 134), close=True, dxfattribs={"layer": "Casings"}
    )
    drawing.saveas(path)


def parts_drawing(path):
    drawing = drawing_in_metres()
    for name in ("Skid", "Reel", "HPU-200"):
        drawing.blocks.new(name).add_lwpolyline([(0, 0), (3, 0), (3, 1), (0, 2)], close=True)
    drawing.saveas(path)


def german_workbook(path):
    book = openpyxl.Workbook()
    book.active.title = "Equipment"
    book.active.append(["Benennung", "Gewicht", "length", "width", "height"])
    book.active.append(["Pumpe", 3500, 2, 1, 1.2])
    book.save(path)


def model_hull(path):
    """At 1:31.6, with x aft from amidships, y to starboard and z from the waterline."""
    patches = [
        [
            [((50 - x) * 2.3 / 31.6, -y * 3 / 31.6, (z * 1.9 - 10.8) / 31.6) for x, y, z in row]
            for row in patch
        ]
        for patch in wigley_patches()
    ]
    path.write_text(iges_text(patches))


GHS_BARGE = ghs.text_of(
    ghs.part("HULL", ghs.block("HULL", (-100, 18), (-9, 9), (0, 10))),
    ghs.part("WB1.P", ghs.block("WB1.P", (-30, -20), (-9, -3), (0, 3)), kind=4),
    ghs.part("ENGINE.C", ghs.block("ENGINE.C", (-90, -70), (-9, 9), (0, 6)), kind=4),
)
SEGREGATION_DISTANCES = (
    "level,direction,"
    + ",".join(
        f"{a}_{b}_deck" for a in ("closed_closed", "closed_open", "open_open") for b in ("on", "under")
    )
    + "\n"
    + "".join(
        f"{level},{direction},6,24 + deck,two decks,12 or one bulkhead,prohibited,prohibited\n"
        for level in range(1, 5)
        for direction in ("fore_aft", "athwart")
    )
)
ITEMS, SHAPES, VEHICLES = (f"{PARAMETERS}/{name}" for name in ("items", "shapes", "vehicles"))
DECKS, HULL, WEIGHTS = (f"{SHIP}/{name}" for name in ("decks", "hull", "weights"))
SKID = [{"name": "Skid", "outline": [[0, 0], [3, 0], [3, 1], [0, 2]]}]
A_SKID = {ITEMS: [{"name": "Power unit", "shape": "Skid", "height": 2, "mass": 6}]}
SHORT_SHIP = {WEIGHTS: [{"mass": 1500, "lcg": 36, "vcg": 3}], DECKS: [{"name": "Main", "z": 3}]}
PLACED_ITEMS = "name,length,width,height,mass,deck,x,y\nPump,2,1,1.2,3,Main,18,0\n"
FERRY_FILES = {
    "ship.yaml": yaml.safe_dump(FERRY["with"]["ship"]),
    "vehicles.csv": "name,count,length,width,height,mass\nCar,20,4.5,1.8,1.5,1.5\n",
}
SEARCHED = {"stages/positions": {"use": "optimize-positions"}}
WHOLE = Setting("")

# Each starts in a folder with the boat's ship.yaml, items.csv, plan.h5, study.h5 and edited.dxf.
FRAGMENTS = {
    "access: bulkheads:": Setting(SHIP, changes={f"{PARAMETERS}/access": {"width": 0.8}}),
    "access: max_distance": Setting(
        "stages",
        files={
            "ship.yaml": yaml.safe_dump(
                BOAT
                | {"decks": [{"name": "Main", "z": 5, "entrances": [{"x": 2, "y": 0}, {"x": 30, "y": 0}]}]}
            )
        },
    ),
    "cad-hulls: ghs: ship.gf": Setting(SHIP, files={"ship.gf": GHS_BARGE}),
    "criteria: windage:": Setting(SHIP, changes={f"{HULL}/depth": 8, DECKS: [{"name": "Main", "z": 8}]}),
    "criteria: passengers:": Setting(SHIP, changes={DECKS: [{"name": "Saloon", "z": 10}]}),
    "criteria: lifting:": Setting(SHIP),
    "criteria: icing:": Setting(f"{SHIP}/limits", changes={f"{SHIP}/conditions": [{"name": "Winter"}]}),
    "criteria: Towing area": Setting(SHIP),
    "criteria: wave:": Setting(
        SHIP,
        changes={
            HULL: {"waterline": [[0, 14], [170, 14], [190, 0]], "depth": 15},
            WEIGHTS: [{"mass": 30000, "lcg": 90, "vcg": 8, "x_aft": 0, "x_fwd": 190}],
        },
    ),
    "criteria: max_securing_force": Setting(
        ITEMS, file="cargo.csv", changes={f"{SHIP}/speed": 14, f"{SHIP}/conditions": [{"name": "Outward"}]}
    ),
    "damage: compartments:": Setting(
        SHIP,
        changes={f"{SHIP}/tanks": [{"name": "WB 1 S", "box": {"x": [30, 40], "y": [-9, -6], "z": [0, 1]}}]},
    ),
    "hulls: mesh: hull.stl": Setting(
        SHIP, changes=SHORT_SHIP, files={"hull.stl": box_mesh((0, 0, -9000), (76000, 8000, 9000))}
    ),
    "hulls: x,0,1,2,4,8": Setting(f"{HULL}/offsets", file="offsets.csv", changes=SHORT_SHIP | {HULL: {}}),
    "hulls: offsets: {file": Setting(
        HULL,
        changes={HULL: {}},
        words={"NAME": "offsets.csv"},
        files={"offsets.csv": "x,0,5,10,Deck\n0,8,9,9,10.4\n118.1,8,9,9,11.2\n"},
    ),
    "pipelines: version: 1": WHOLE,
    "pipelines: 3500 kg": Setting(STAGE),
    "shapes: Bulk tank": Setting(ITEMS, file="items.csv", changes={SHAPES: SKID}),
    "shapes: shapes:\n": Setting(
        STAGE,
        words={"with:\n": "with:\n  ship: ship.yaml\n"},
        files={"items.csv": example_file("shapes: Bulk tank")},
    ),
    "shapes: block: [Skid, Reel]": Setting(
        PARAMETERS, changes=A_SKID, words={"{file": "shapes: {file"}, files={"parts.dxf": parts_drawing}
    ),
    "shapes: HPU-200": Setting(
        PARAMETERS, changes=A_SKID, words={"[{name": "shapes: [{name"}, files={"parts.dxf": parts_drawing}
    ),
    "ships: Work barge": Setting(SHIP, files={"lightship.csv": example_file("ships: Hull steel")}),
    "ships: Hull steel": Setting(WEIGHTS, file="lightship.csv"),
    "ships: Winch": Setting(ITEMS, file="items.csv"),
    "ships: zones:": Setting(SHIP, changes={ITEMS: [item("Pump", zone="Engine room")]}),
    "ships: nearest": Setting(
        f"{PARAMETERS}/distances",
        file="distances.csv",
        changes={
            ITEMS: [item("Galley"), item("Bulk air compressor")]
            + [item(f"One of {group}", group=group) for group in ("stores", "fuel", "cabins", "bulk")]
        },
    ),
    "stability: as-drawn": Setting("", files={"items.csv": PLACED_ITEMS}),
    "stability: conditions:": Setting(
        SHIP,
        files={
            "lightship.csv": lightship(5000, 59, 5),
            "departure.csv": lightship(900, 59, 3),
            "arrival.csv": lightship(100, 59, 3),
            "strength.csv": "x,shear_min,shear_max,moment_min,moment_max\n"
            "0,-5e4,5e4,-9e5,9e5\n118.1,-5e4,5e4,-9e5,9e5\n",
        },
    ),
    "tanks: fillings:": Setting(
        SHIP,
        files={
            "fuel.stl": box_mesh((60000, -4000, 0), (70000, 4000, 3000)),
            "water.csv": "sounding,volume,x,y,z,ix\n0,0,80,2,0,20\n2,60,80,2,1,20\n",
        },
    ),
    "tanks: optimize-ballast": Setting(
        "",
        files={
            "ship.yaml": yaml.safe_dump(
                BOAT | {"tanks": [{"name": "WB", "box": {"x": [0, 9], "z": [0, 0.9]}, "ballast": True}]}
            ),
            "items.csv": PLACED_ITEMS,
        },
    ),
    "balance: optimize-balance": WHOLE,
    "car-deck: entrances:": Setting(f"{DECKS}/0", FERRY),
    "car-deck: segregation:": Setting(
        PARAMETERS,
        FERRY,
        changes={VEHICLES: [vehicle("Tanker", 10, dangerous_class="3")]},
        files={
            "classes.csv": example_file("car-deck: class,2.1"),
            "distances.csv": SEGREGATION_DISTANCES,
        },
    ),
    "car-deck: class,2.1": Setting(
        f"{PARAMETERS}/segregation/classes",
        FERRY,
        file="classes.csv",
        changes={
            VEHICLES: [vehicle("Tanker", 10, dangerous_class="3"), vehicle("Van", 6, dangerous_class="4.2")]
        },
    ),
    "car-deck: facilities:": Setting(
        PARAMETERS,
        FERRY,
        changes={VEHICLES: [vehicle("Reefer", 12, needs="Socket"), vehicle("Van", 5, needs="Lift")]},
    ),
    "coverage: optimize-coverage": Setting("", files={"mounts.csv": "name,x,y,z\nMast,0,0,12\n"}),
    "ferry: ferry-loading": Setting("", files=FERRY_FILES),
    "ferry: start: {results": Setting(PARAMETERS, FERRY, words={"FILE": "ferry.h5"}),
    "ferry: Route 14": Setting(
        f"{PARAMETERS}/queues",
        FERRY,
        file="queues.csv",
        changes={VEHICLES: [vehicle("Wheelchair van", 5), vehicle("Coach", 13)]},
    ),
    "ferry: times:": Setting(PARAMETERS, FERRY),
    "ferry: Trailer 208": Setting(
        f"{PARAMETERS}/parked",
        FERRY,
        file="parked.csv",
        changes={
            VEHICLES: [vehicle("Articulated lorry", 16.5), vehicle("Car", 4.5)],
            f"{PARAMETERS}/queues": [{"lane": 1, "vehicle": "Car", "count": 4}],
        },
    ),
    "presenting: choice:": Setting("stages", changes=SEARCHED),
    "round-trip: use: evaluate": WHOLE,
    "round-trip: mend:": WHOLE,
    "round-trip: partial: true": Setting(PARAMETERS, changes={SHIP: "ship.yaml", ITEMS: "items.csv"}),
    "routing: from,to,cost": Setting(
        f"{PARAMETERS}/connections",
        file="connections.csv",
        changes={
            ITEMS: [item("Generator"), item("Switchboard"), item("Day tank"), item("Filter", group="fuel")],
            f"{SHIP}/points": [{"name": "Casing", "x": 30, "y": 0, "z": 9}],
        },
    ),
    "routing: points:": Setting(
        SHIP, changes={f"{PARAMETERS}/connections": [{"from": "Pump", "to": "Casing"}]}
    ),
    "routing: tidy:": Setting("stages", changes=SEARCHED),
    "sheets: title_block:": Setting("stages", changes=SEARCHED),
    "sheets: frame_changes:": Setting(SHIP),
    "studies: sweep:": Setting(
        "",
        changes={SHIP: "ship.yaml", ITEMS: "items.csv"},
        files=dict.fromkeys(("short.yaml", "long.yaml"), yaml.safe_dump(BOAT)) | {"more.csv": BOAT_ITEMS},
    ),
    "studies: case: N": Setting(
        PARAMETERS, {"use": "select", "with": {}}, words={"{file": "results: {file", ": N": ": 1"}
    ),
    "voyages: ports:": Setting(
        STAGE,
        FERRY,
        files=FERRY_FILES
        | {
            "vehicles.csv": "name,from,to,count,length,width,height,mass\n"
            "Car,Mainland,Outer Isle,9,4.5,1.8,1.5,2\n"
        },
    ),
    "voyages: ramp_via": Setting(DECKS, FERRY),
    "ferry-methods: packing:": Setting(PARAMETERS, FERRY, changes={f"{PARAMETERS}/method": "strips"}),
    "drawings: keep_out:": Setting(SHIP, files={"plan.dxf": deck_drawing}),
    "drawings: walls:": Setting(f"{DECKS}/1", files={"plan.dxf": deck_drawing}),
    "files: Benennung": Setting(PARAMETERS, files={"list.xlsx": german_workbook}),
}
FRAGMENTS_WITH_SURFACES = {
    "cad-hulls: kcs.iges": Setting(
        SHIP,
        changes={WEIGHTS: [{"mass": 30000, "lcg": 115, "vcg": 9}], DECKS: [{"name": "Main", "z": 15}]},
        files={"kcs.iges": model_hull},
    ),
    "cad-hulls: hull.igs": Setting(
        HULL,
        changes={HULL: {}, WEIGHTS: [{"mass": 2500, "lcg": 50, "vcg": 4}], DECKS: [{"name": "Main", "z": 8}]},
        files={"hull.igs": iges_text(wigley_patches())},
    ),
}
