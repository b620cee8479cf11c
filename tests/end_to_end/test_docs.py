"""The manual's links lead somewhere, and its index names every page."""

import re


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_a_heading(source):
    broken = []
    for page in [source / "README.md", *(source / "docs").rglob("*.md")]:
        for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_the_index_names_every_page(source):
    index = (source / "docs/README.md").read_text()
    pages = [page.relative_to(source / "docs") for page in (source / "docs").glob("*/*.md")]
    assert [page for page in pages if f"({page})" not in index] == []
