"""What an object is to deckplan, and its data, as plain properties that any FreeCAD can save and open."""

from dataclasses import dataclass
from typing import Any

GROUP = "Deckplan"
HULL, DECK, KEEP_OUT, ITEM = "hull", "deck", "keep-out", "item"

RIGHT_ANGLES, FORE_AND_AFT, ANY_ANGLE, NO_TURNING = "Right angles", "Fore and aft", "Any angle", "None"
UP_AXES = {
    "Z": (0, 0, 1),
    "-Z": (0, 0, -1),
    "X": (1, 0, 0),
    "-X": (-1, 0, 0),
    "Y": (0, 1, 0),
    "-Y": (0, -1, 0),
}
SIDES = ("Front", "Back", "Left", "Right")


@dataclass(frozen=True)
class Property:
    kind: str  # FreeCAD's type, without "App::Property"
    meaning: str
    choices: tuple[str, ...] = ()


PROPERTIES: dict[str, dict[str, Property]] = {
    HULL: {
        "MassTonnes": Property("Float", "The mass of the ship without its items, in t"),
        "LCG": Property("Distance", "The x of that mass's centre, in the document's axes"),
        "TCG": Property("Distance", "Its y, positive to port"),
        "VCG": Property("Distance", "Its z, above the baseline"),
        "MinGM": Property("Length", "The least GM"),
        "MinFreeboard": Property("Length", "The least freeboard at either end"),
        "MaxTrim": Property("Length", "The largest difference between the end draughts; 0 sets no limit"),
        "MaxHeel": Property("Angle", "The largest list; 0 sets no limit"),
        "IntactCode": Property("Bool", "The general criteria of the IS Code 2008 must hold"),
    },
    DECK: {
        "ClearHeight": Property("Length", "The tallest item; with 0, only a deck overhead limits it"),
        "MaxLoad": Property("Float", "The most that an item may weigh over its outline, in t/m²; 0 for any"),
    },
    KEEP_OUT: {},
    ITEM: {
        "MassTonnes": Property("Float", "Its mass, in t"),
        "Clearance": Property("Length", "Free space all round it"),
        "Locked": Property("Bool", "Arrange leaves it where it stands"),
        "Turning": Property(
            "Enumeration", "How it may be turned", (RIGHT_ANGLES, FORE_AND_AFT, ANY_ANGLE, NO_TURNING)
        ),
        "UpAxis": Property("Enumeration", "Which of its own axes must point up", tuple(UP_AXES)),
        "AllowedDecks": Property("LinkListHidden", "The decks that it may use; with none, it may use all"),
        **{
            f"Service{side}": Property("Length", f"The depth of the service space at its {side.lower()}")
            for side in SIDES
        },
    },
}
ROLE = Property("String", "What this object is to deckplan")


def full_name(name: str) -> str:
    """The prefix keeps clear of the object's own properties. FreeCAD's editor does not show it."""
    return f"{GROUP}_{name}"


def role_of(part: Any) -> str | None:
    """A link has the role and the data of its original, until it gets its own."""
    return getattr(part, full_name("Role"), None)


def value_of(part: Any, name: str) -> Any:
    """Lengths are in mm, and angles in degrees."""
    value = getattr(part, full_name(name))
    return getattr(value, "Value", value)


def owns(part: Any, name: str) -> bool:
    return full_name(name) in part.PropertiesList


def add_property(part: Any, name: str, about: Property) -> None:
    """Keeps the value that the object has already, or takes from its original."""
    if owns(part, name):
        return
    inherited = getattr(part, full_name(name), None)
    part.addProperty(f"App::Property{about.kind}", full_name(name), GROUP, about.meaning)
    if about.choices:
        setattr(part, full_name(name), list(about.choices))
    if inherited is not None:
        setattr(part, full_name(name), inherited)


def set_values(part: Any, **values: Any) -> None:
    for name, value in values.items():
        add_property(part, name, PROPERTIES[role_of(part) or ""][name])
        setattr(part, full_name(name), value)


def give_role(part: Any, role: str) -> None:
    add_property(part, "Role", ROLE)
    setattr(part, full_name("Role"), role)
    part.setEditorMode(full_name("Role"), ["ReadOnly"])
    for name, about in PROPERTIES[role].items():
        add_property(part, name, about)


def take_role(part: Any) -> None:
    for name in {"Role"}.union(*PROPERTIES.values()):
        if owns(part, name):
            part.removeProperty(full_name(name))


def marked(document: Any, role: str) -> list[Any]:
    return [part for part in document.Objects if role_of(part) == role]
