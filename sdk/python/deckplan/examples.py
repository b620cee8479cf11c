"""The example pipelines and their data, which come with the package."""

from pathlib import Path

from ._choices import listed

FOLDERS = ("pipelines", "data")


def _top() -> Path:
    """Of the installed package's examples, or else of the checkout."""
    package = Path(__file__).resolve().parent
    for top in (package / "share/deckplan", package.parent.parent.parent):
        if all((top / folder).is_dir() for folder in FOLDERS):
            return top
    raise FileNotFoundError(f"the examples are not installed in {package}")


def example(name: str) -> Path:
    """The path of a file or folder such as "pipelines/demo.yaml" or "data/offshore", from any working folder.

    Raises FileNotFoundError, which lists the choices.
    """
    top = folder = _top()
    for step in Path(name).parts or [""]:
        choices = FOLDERS if folder == top else sorted(path.name for path in folder.glob("*"))
        if step not in choices:
            where = "at the top" if folder == top else f"in {folder.relative_to(top).as_posix()}"
            raise FileNotFoundError(f"there is no example {name!r}; {where} there are {listed(choices)}")
        folder /= step
    return folder
