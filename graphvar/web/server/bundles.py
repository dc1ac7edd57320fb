"""Serve a page's scripts as one file and its styles as another, under the hash of the content."""

import functools
import hashlib
import re
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import dash
import flask
from cachetools.func import ttl_cache
from dash import Dash

from graphvar import __version__
from graphvar.web.server.linker import link
from graphvar.web.shared.page import Page

# An address that is no page's gets the frame alone.
_NO_PAGE = "frame"
_TYPES = {"js": "text/javascript", "css": "text/css"}
#: Scripts that only some components need. Those of dcc which load late need the polyfill.
_NEEDED_BY = {
    "dash_cytoscape/": "dash_cytoscape",
    "dash/dcc/": "dash_core_components",
    "dash/dash_table/": "dash_table",
    "dash/deps/polyfill": "dash_core_components",
}
#: Chromium then compiles the whole script off the main thread, and not each function when called.
_COMPILE_AHEAD = "//# allFunctionsCalledOnLoad\n"
_YEAR = 365 * 24 * 3600
_LATER = '<template data-library="{}" data-src="{}"></template>'


class Bundle(NamedTuple):
    name: str
    content: bytes


class BundledDash(Dash):
    """Dash would have a browser fetch each file in assets/ by itself, and there are over 100."""

    def __init__(self, name: str, **options: Any) -> None:
        super().__init__(name, include_assets_files=False, **options)
        rule = "/assets/bundles/graphvar-<page>-<digest>.<any(js, css):kind>"
        self.server.add_url_rule(rule, "bundle", self._serve_bundle)

    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        page = _pages_by_path().get(flask.request.path.strip("/"))
        name = page.name if page else _NO_PAGE
        script, styles = self.bundle_addresses(name)
        # Ours comes first, since it asks for the page's components.
        own = f'<script src="{script}" data-name="{name}" data-release="{__version__}"></script>'
        parts["scripts"] = own + self._needed_at_once(parts["scripts"], page)
        parts["css"] += f'<link rel="stylesheet" href="{styles}">'
        return super().interpolate_index(*arguments, **parts)  # type: ignore[no-untyped-call]

    def bundle_addresses(self, page: str) -> list[str]:
        """Return the addresses of a page's script and of its styles."""
        return [self.get_asset_url(f"bundles/{self._bundle(page, kind).name}") for kind in _TYPES]

    def _needed_at_once(self, scripts: str, page: Page | None) -> str:
        """Dash names every library on every page. core/libraries.js fetches the grid later."""
        for path, library in _NEEDED_BY.items():
            if not page or library not in page.libraries:
                scripts = re.sub(_script_of(path), "", scripts)
        return re.sub(_script_of("dash_ag_grid/"), _LATER.format("dash_ag_grid", r"\1"), scripts)

    def _bundle(self, page: str, kind: str) -> Bundle:
        assets = Path(self.config.assets_folder).resolve()
        # With this in the key, a file that has been edited shows at the next reload.
        return _bundle(assets, page, kind, _last_edit(assets, kind))

    def _serve_bundle(self, page: str, digest: str, kind: str) -> flask.Response:
        pages = Path(self.config.assets_folder, "pages")
        if page not in (_NO_PAGE, *(folder.name for folder in pages.iterdir())):
            flask.abort(404)
        bundle = self._bundle(page, kind)
        response = flask.Response(bundle.content, mimetype=_TYPES[kind])
        if bundle.name.endswith(f"-{digest}.{kind}"):
            response.cache_control.max_age = _YEAR
        return response


def _script_of(path: str) -> str:
    return rf'<script src="([^"]*/_dash-component-suites/{path}[^"]*)"></script>'


def _pages_by_path() -> dict[str, Page]:
    return {entry["path"].strip("/"): entry["page"] for entry in dash.page_registry.values()}


@ttl_cache(ttl=1)
def _last_edit(assets: Path, kind: str) -> float:
    return max(file.stat().st_mtime for file in assets.rglob(f"*.{kind}"))


@functools.lru_cache(32)
def _bundle(assets: Path, page: str, kind: str, changed: float) -> Bundle:
    own = assets / "pages" / page
    if kind == "js":
        entry = assets / "shared/frame/start.js" if page == _NO_PAGE else own / "page.js"
        text = _COMPILE_AHEAD + link(entry)
    else:
        # A page's styles come last, so that they can override the shared ones.
        files = [*sorted(assets.glob("shared/styles/*.css")), *sorted(own.glob("*.css"))]
        text = "\n".join(map(_with_icons, files))
    content = text.encode()
    return Bundle(f"graphvar-{page}-{hashlib.sha256(content).hexdigest()[:16]}.{kind}", content)


def _with_icons(styles: Path) -> str:
    """Return a style sheet with its icons written into it, which saves a request for each."""

    def written(found: re.Match[str]) -> str:
        icon = (styles.parent / found[1]).read_text("utf-8")
        return f"url(data:image/svg+xml,{quote(icon)})"

    return re.sub(r"url\((\.[^)]*\.svg)\)", written, styles.read_text("utf-8"))
