"""Write docs/reference.md from the docstrings of the public interface: `make reference`."""

import builtins
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import griffe

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "reference.md"
#: A name's topic is the part of the package that defines it. Other parts follow under their names.
TOPICS = {
    "graph": "Graphs and data on their nodes",
    "formats": "Reading and writing files",
    "generators": "Generated graphs",
    "measures": "Measures",
    "distances": "Distances",
    "joints": "Joint distributions",
    "studies": "Statistical studies",
    "notebook": "Figures and the dashboard",
    "errors": "Errors and warnings",
}
# ruff also formats the code in Markdown, which would make the page stale.
OPENING = """\
<!-- Generated from the docstrings by `make reference`. Edit those, not this file. -->
<!-- fmt:off -->

# Reference

Every public function and class of `graphvar`. The [walk-through](walkthrough.md#in-python) shows
them at work, and [Python](python.md) lists the forms that a graph, a distribution and a distance
may take. The examples assume these imports:

```python
import networkx as nx
import numpy as np
from graphvar import *
```"""
WIDTH = 88

Documented = griffe.Function | griffe.Class


def public_objects() -> dict[str, Documented]:
    """Return what `graphvar` exports, and the classes that its results hold.

    They are read from the source, so that annotations stay as they were written.
    """
    package = griffe.load("graphvar", search_paths=[ROOT], allow_inspection=False)
    found = {str(name): package[str(name)].final_target for name in package.exports or ()}
    found = dict(sorted(found.items(), key=lambda item: (item[1].is_class, item[0])))
    waiting = [thing for thing in found.values() if thing.is_class]
    while waiting:
        for held in _classes_in_fields(waiting.pop(0)):
            if held.name not in found:
                found[held.name] = held
                waiting.append(held)
    return found


def _classes_in_fields(thing: griffe.Class) -> Iterator[griffe.Class]:
    for name, field in thing.attributes.items():
        if not name.startswith("_") and isinstance(field.annotation, griffe.Expr):
            for part in field.annotation.iterate(flat=True):
                if isinstance(part, griffe.ExprName) and part.canonical_path.startswith(
                    "graphvar."
                ):
                    target = thing.modules_collection[part.canonical_path]
                    if target.is_class:
                        yield target.final_target if target.is_alias else target


def sections(thing: griffe.Object) -> list[griffe.DocstringSection]:
    return thing.docstring.parse("numpy", warnings=False) if thing.docstring else []


def listed(thing: griffe.Object, kind: str) -> list[str]:
    """Return the names that a docstring describes among its "parameters" or its "attributes"."""
    items = [item for part in sections(thing) if part.kind.value == kind for item in part.value]
    return [name for item in items if item.description for name in re.findall(r"\w+", item.name)]


def parameters(thing: Documented) -> list[griffe.Parameter]:
    return [parameter for parameter in thing.parameters if parameter.name != "self"]


def members(thing: griffe.Class) -> list[griffe.Object]:
    """Return a class's public methods and properties."""
    inherited = {name: alias.final_target for name, alias in thing.inherited_members.items()}
    return [
        member
        for name, member in {**thing.members, **inherited}.items()
        if isinstance(member, griffe.Object)
        and not name.startswith("_")
        and (member.is_function or "property" in member.labels)
    ]


def is_built_by_callers(thing: griffe.Class) -> bool:
    """Return whether a class documents its constructor. Results and errors do not."""
    return bool(listed(thing, "parameters"))


class Reference:
    """The page in GitHub's Markdown. Its methods yield blocks, which go between empty lines."""

    def __init__(self, objects: dict[str, Documented]) -> None:
        self.objects = objects
        self.topics: dict[str, list[str]] = {title: [] for title in TOPICS.values()}
        for name, thing in objects.items():
            part = thing.path.split(".")[1]
            self.topics.setdefault(TOPICS.get(part, part.capitalize()), []).append(name)
        self.topics = {title: names for title, names in self.topics.items() if names}
        # GitHub ignores case and numbers the repeats, so `Joint` after `joint` is #joint-1.
        self.anchors, seen = {}, Counter[str]()
        for title, names in self.topics.items():
            for heading in title, *names:
                slug = heading.lower().replace(" ", "-")
                self.anchors[heading] = f"#{slug}-{seen[slug]}" if seen[slug] else f"#{slug}"
                seen[slug] += 1

    def text(self) -> str:
        index, blocks = ["| Topic | Names |", "| --- | --- |"], []
        for title, names in self.topics.items():
            links = ", ".join(self._name(name) for name in names)
            index.append(f"| [{title}]({self.anchors[title]}) | {links} |")
            blocks += [f"## {title}", *(block for name in names for block in self._entry(name))]
        return "\n\n".join([OPENING, "\n".join(index), *blocks]) + "\n"

    def _entry(self, name: str) -> Iterator[str]:
        thing = self.objects[name]
        yield f"### {name}"
        if isinstance(thing, griffe.Function) or is_built_by_callers(thing):
            yield _signature(name, thing)
        elif bases := [str(base) for base in thing.bases if self._knows(str(base))]:
            yield f"Derives from {' and '.join(map(self._name, bases))}."
        if name not in (thing.package.exports or self.objects):
            yield "*Part of a result. The class itself is not exported.*"
        yield from self._docstring(thing)
        for member in members(thing) if isinstance(thing, griffe.Class) else []:
            if member.is_function or member.name not in listed(thing, "attributes"):
                yield f"#### {name}.{member.name}"
                if isinstance(member, griffe.Function):
                    yield _signature(member.name, member)
                yield from self._docstring(member)

    def _docstring(self, thing: griffe.Object) -> Iterator[str]:
        for section in sections(thing):
            kind = section.kind.value
            if kind == "text":
                for text in section.value.split("\n\n"):
                    yield _code(text) if text.startswith(">>>") else self._prose(text)
            elif kind == "admonition":
                yield f"**{section.title}**"
                yield self._prose(section.value.description)
            elif kind == "examples":
                yield "**Examples**"
                for part, text in section.value:
                    yield self._prose(text) if part.value == "text" else _code(text)
            else:
                yield f"**{kind.capitalize()}**"
                yield "\n".join(self._item(item, kind) for item in section.value)

    def _item(self, item: griffe.DocstringElement, kind: str) -> str:
        name, annotation = getattr(item, "name", ""), str(item.annotation or "")
        if name:
            label = f"`{name}`" + (
                f" ({self._name(annotation)})" if self._knows(annotation) else ""
            )
        else:
            label = self._name(annotation)
        first, *rest = f"- {label}: {self._prose(item.description.strip())}".split("\n")
        return "\n".join([first, *(f"  {line}".rstrip() for line in rest)])

    def _knows(self, annotation: str) -> bool:
        """Return whether a reader could look up every name in a type: aliases are private."""
        names = re.findall(r"[\w.]+", annotation)
        return bool(names) and all(hasattr(builtins, n) or n in self.objects for n in names)

    def _name(self, code: str) -> str:
        return f"[`{code}`]({self.anchors[code]})" if code in self.objects else f"`{code}`"

    def _prose(self, text: str) -> str:
        """Turn reStructuredText into Markdown: `name` becomes a link, and ``code`` stays code."""

        def convert(found: re.Match[str]) -> str:
            ticks, code, special = found.groups()
            if special:
                return "\\" + special
            return self._name(code) if ticks == "`" else f"`{code}`"

        return re.sub(r"(``?)([^`]+)\1|(<)", convert, text)


def _signature(name: str, thing: Documented) -> str:
    kinds = griffe.ParameterKind
    parts: list[str] = []
    stars = {kinds.var_positional: "*", kinds.var_keyword: "**"}
    for given in parameters(thing):
        if given.kind is kinds.keyword_only and not any(part[0] == "*" for part in parts):
            parts.append("*")
        if given.kind in stars:
            parts.append(stars[given.kind] + given.name)
        else:
            parts.append(given.name if given.default is None else f"{given.name}={given.default}")
    if count := sum(given.kind is kinds.positional_only for given in parameters(thing)):
        parts.insert(count, "/")
    line = f"{name}({', '.join(parts)})"
    if len(line) > WIDTH:
        line = "\n".join([f"{name}(", *(f"    {part}," for part in parts), ")"])
    return _code(line)


def _code(text: str) -> str:
    return f"```python\n{text}\n```"


if __name__ == "__main__":
    PAGE.write_text(Reference(public_objects()).text(), "utf-8", newline="\n")
