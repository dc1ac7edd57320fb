"""Link ES modules into one script, so that a page costs one request and serving needs no Node.

It takes the statements below, each at the start of a line, and refuses every other import or
export. With no cycle and no exported variable, copying a module's exports when it has run means
the same as the browser's live bindings.

    import "./a.js";                    export const a = ...
    import * as a from "./a.js";        export function a ...   (also async, or a generator)
    import { a, b as c } from "./a.js"; export class A ...
                                        export { a, b as c };
"""

import re
from pathlib import Path
from typing import NamedTuple

_NAMES = r"\{(?P<names>[\w\s,]*)\}"
_IMPORT = re.compile(
    rf'^import (?:(?:\* as (?P<whole>\w+)|{_NAMES}) from )?"(?P<path>\.[^"]+)";', re.M
)
_EXPORT = re.compile(
    rf"^export (?:{_NAMES};|(?=(?:const|class|(?:async )?function\*?) (?P<declared>\w+)))", re.M
)


class LinkError(Exception):
    """The scripts are not modules that can be linked. The message names the file."""


class Import(NamedTuple):
    file: Path
    #: The local name of the whole module, or of each name that is taken from it.
    whole: str | None
    names: list[tuple[str, str]]


class Module(NamedTuple):
    imports: list[Import]
    #: The local name behind each exported one.
    exports: dict[str, str]
    body: str


def link(entry: Path) -> str:
    """Return a script that runs a module, after those that it imports, in a browser's order."""
    modules = modules_from(entry)
    slots = {file: f"$module{number}" for number, file in enumerate(modules)}
    lines = ["(function () {", '"use strict";']
    for file, module in modules.items():
        lines += [f"// {file.parent.name}/{file.name}", f"const {slots[file]} = (() => {{"]
        for source, whole, names in module.imports:
            if missing := [name for name, _ in names if name not in modules[source].exports]:
                raise LinkError(f"{file} imports {missing[0]}, which {source} does not export.")
            if whole or names:
                lines.append(f"const {whole or _object(names)} = {slots[source]};")
        lines += [module.body, f"return {_object(list(module.exports.items()))};", "})();"]
    return "\n".join([*lines, "})();", ""])


def modules_from(entry: Path) -> dict[Path, Module]:
    """Return a module and all that it reaches, each after its imports."""
    modules: dict[Path, Module] = {}

    def visit(file: Path, importers: tuple[Path, ...]) -> None:
        if file in importers:
            cycle = " → ".join(map(str, [*importers[importers.index(file) :], file]))
            raise LinkError(f"These scripts import each other: {cycle}.")
        if file not in modules:
            module = _parse(file)
            for imported in module.imports:
                visit(imported.file, (*importers, file))
            modules[file] = module

    visit(entry.resolve(), ())
    return modules


def _parse(file: Path) -> Module:
    text = file.read_text("utf-8")
    imports = [
        Import((file.parent / found["path"]).resolve(), found["whole"], _pairs(found["names"]))
        for found in _IMPORT.finditer(text)
    ]
    exports = {
        exported: local
        for found in _EXPORT.finditer(text)
        for local, exported in _pairs(found["declared"] or found["names"])
    }
    body = _EXPORT.sub("", _IMPORT.sub("", text))
    if other := re.search(r"^(import|export)\b.*", body, re.M):
        raise LinkError(f"{file} has a statement that cannot be linked: {other[0]}")
    for local in exports.values():
        if re.search(rf"^(let|var) [^=;]*\b{local}\b", body, re.M):
            raise LinkError(f"{file} exports the variable {local}. Export a function instead.")
    return Module(imports, exports, body)


def _pairs(names: str | None) -> list[tuple[str, str]]:
    """Return ``a, b as c`` as ``(a, a), (b, c)``."""
    words = [item.split() for item in (names or "").split(",")]
    return [(item[0], item[-1]) for item in words if item]


def _object(pairs: list[tuple[str, str]]) -> str:
    return "{ " + ", ".join(f"{key}: {value}" for key, value in pairs) + " }"
