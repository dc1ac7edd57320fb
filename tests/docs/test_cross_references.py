"""The manual's links lead somewhere, and the signatures that it shows are the real ones."""

import ast
import inspect
import re
from collections import Counter

import pytest

import graphvar as gv
from tests.cases import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors_of(page):
    """Return the anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.+)", prose_of(page), re.MULTILINE)
    slugs = Counter(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings)
    return {*slugs, *(f"{slug}-{k}" for slug, count in slugs.items() for k in range(1, count))}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_and_their_anchors_resolve(page):
    broken = []
    for link in set(re.findall(r"\]\((?!\w+:)([^)]+)\)", re.sub(r"`[^`]*`", "", prose_of(page)))):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    pages = [page.relative_to(ROOT).as_posix() for page in PAGES if page.name != "README.md"]
    assert [page for page in pages if f"]({page})" not in readme] == []


# The reference takes its signatures from the code, and calls in blocks run as doctests.
SIGNATURES = sorted(
    {
        (found[1], " ".join(found[2].split()))
        for page in PAGES
        if page.name != "reference.md"
        for code in re.findall(r"`([^`]+)`", prose_of(page))
        if (found := re.fullmatch(r"(?:gv\.)?(\w+)\((.*)\)", code, re.DOTALL))
        and found[1] in gv.__all__
    }
)


def bind(function, shown):
    """Raise TypeError unless a signature, or a call with values, works as it is written."""
    real = inspect.signature(function)
    try:
        arguments = ast.parse(f"def shown({shown}): pass").body[0].args
    except SyntaxError:
        call = ast.parse(f"shown({shown})").body[0].value
        real.bind(*call.args, **{keyword.arg: None for keyword in call.keywords})
        return
    in_order, by_keyword = (
        [a.arg for a in part] for part in (arguments.args, arguments.kwonlyargs)
    )
    bound = real.bind(*in_order, **{name: name for name in by_keyword}).arguments
    if misnamed := [name for name in in_order if bound.get(name) != name]:
        raise TypeError(f"{misnamed} have other names in {list(real.parameters)}")
    defaults = dict(zip(in_order[::-1], arguments.defaults[::-1], strict=False))
    defaults |= dict(zip(by_keyword, arguments.kw_defaults, strict=True))
    for name, default in defaults.items():
        if default and ast.literal_eval(default) != real.parameters[name].default:
            raise TypeError(f"{name} defaults to {real.parameters[name].default!r}")


@pytest.mark.parametrize(("name", "shown"), SIGNATURES)
def test_a_signature_in_the_manual_binds_to_the_real_one(name, shown):
    bind(getattr(gv, name), shown)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("joint", "graph, name, **parameters"),
        ("random_geometric", "domain, n, radius=None, seed=None"),
        ("max_variance", 'graph, distance, method="auto"'),
        ("max_variance", 'graph, distance, *, method="exact"'),
        ("max_variance", 'graph, "geodesic", "auto"'),
    ],
)
def test_a_wrong_signature_is_noticed(name, shown):
    with pytest.raises(TypeError):
        bind(getattr(gv, name), shown)
