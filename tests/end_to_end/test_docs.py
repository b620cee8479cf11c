"""The manual's links lead somewhere, the files that it names exist, and its index names every page."""

import re
from collections import Counter
from urllib.parse import unquote

from doc_blocks import PAGES, prose_of

LINK = re.compile(
    r"""\]\(<?([^)>\s]*)  # [text](target), and pictures
    | ^\ *\[[^\]]+\]:\ *<?([^>\s]+)  # [label]: target
    | \b(?:href|src)=["']([^"']*)  # in HTML
    | \b(https?://[^>)\s]*[\w/])  # a bare address""",
    re.MULTILINE | re.VERBOSE,
)
# The tests use no network, so open an address before you add it here.
OUTSIDE = {"https://github.com/mono/mono/pull/20466"}
TOP_FOLDERS = (".ci", "cmake", "data", "docs", "pipelines", "plugin", "sdk", "tests")


def without_code(page):
    return re.sub(r"`[^`]*`", "code", prose_of(page))


def links_of(page):
    return ["".join(forms) for forms in LINK.findall(without_code(page))]


def anchors_of(page):
    """As GitHub makes them: a heading that comes again gets -1, -2 and so on."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    counts = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{anchor}-{k}" if k else anchor for anchor, count in counts.items() for k in range(count)}


def test_every_link_leads_to_a_file_and_a_heading(source):
    broken = []
    for page in PAGES:
        for link in set(links_of(page)) - OUTSIDE:
            name, _, anchor = unquote(link).partition("#")
            target = (page.parent / name).resolve() if name else page
            found = link and target.exists() and target.is_relative_to(source)
            if not found or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []


def test_every_link_by_label_has_its_target():
    undefined = []
    for page in PAGES:
        text = without_code(page).lower()
        labels = {label or words for words, label in re.findall(r"\[([^\]]+)\]\[([^\]]*)\]", text)}
        undefined += [f"{page.name}: {label}" for label in labels if f"[{label}]:" not in text]
    assert undefined == []


def test_every_path_in_backticks_exists(source):
    """A source file or a folder of the plugin may be named by the end of its path. NAME stands for any."""
    paths = [path for top in TOP_FOLDERS for path in (source / top).rglob("*")]
    plugin_folders = {path.name for path in (source / "plugin").iterdir()}
    plugin_folders.remove("stages")  # paths in pipelines and results start with that too

    def is_missing(word):
        pattern = word.replace("NAME", "*").removeprefix("../").rstrip("/")
        first, _, rest = pattern.partition("/")
        if first in TOP_FOLDERS and "/" in word:
            return not any(source.glob(pattern))
        if re.search(r"[\w*]\.(c|cpp|h|hpp|py|cs|ipynb|cmake|sbatch|md)$", pattern):
            return not (source / pattern).exists() and not any(path.match(pattern) for path in paths)
        return first in plugin_folders and rest and not any(source.glob(f"plugin/{pattern}*"))

    missing = []
    for page in PAGES:
        words = " ".join(re.findall(r"`([^`]*)`", prose_of(page))).replace("=", " ").split()
        missing += [
            f"{page.name}: {word}"
            for word in set(words)
            if re.fullmatch(r"[\w./*-]+", word) and is_missing(word)
        ]
    assert missing == []


def test_the_index_names_every_page(source):
    index = (source / "docs/README.md").read_text()
    pages = [page.relative_to(source / "docs") for page in (source / "docs").glob("*/*.md")]
    assert [page for page in pages if f"({page})" not in index] == []
