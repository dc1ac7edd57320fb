"""Serve all scripts as one file and all styles as another, each under the hash of its content."""

import functools
import hashlib
from pathlib import Path
from typing import Any, NamedTuple

import flask
from dash import Dash

from graphvar import __version__


class Bundle(NamedTuple):
    name: str
    content: bytes


class BundledDash(Dash):
    """Dash would have a browser fetch each file in assets/ by itself, and there are over 100."""

    def __init__(self, name: str, **options: Any) -> None:
        super().__init__(name, include_assets_files=False, **options)
        # The styles name their icons from where they lie.
        self.server.add_url_rule("/assets/bundles/<name>", "bundle", self._serve_bundle)

    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        script, styles = (
            self.get_asset_url(f"bundles/{self._bundle(e).name}") for e in ("js", "css")
        )
        parts["scripts"] += f'<script src="{script}" data-release="{__version__}"></script>'
        parts["css"] += f'<link rel="stylesheet" href="{styles}">'
        return super().interpolate_index(*arguments, **parts)  # type: ignore[no-untyped-call]

    def _bundle(self, ending: str) -> Bundle:
        folder = Path(self.config.assets_folder)
        names = (folder / "order.txt").read_text().split()
        files = [folder / name for name in names if name.endswith(f".{ending}")]
        return _joined(tuple((file, file.stat().st_mtime) for file in files))

    def _serve_bundle(self, name: str) -> flask.Response:
        is_script = name.endswith(".js")
        bundle = self._bundle("js" if is_script else "css")
        response = flask.Response(
            bundle.content, mimetype="text/javascript" if is_script else "text/css"
        )
        if name == bundle.name:
            response.cache_control.max_age = 365 * 24 * 3600
        return response


@functools.lru_cache(2)
def _joined(files: tuple[tuple[Path, float], ...]) -> Bundle:
    content = b"\n".join(file.read_bytes() for file, _ in files)
    content = content.replace(b"url(../icons", b"url(../shared/icons")
    return Bundle(
        f"graphvar-{hashlib.sha256(content).hexdigest()[:16]}{files[0][0].suffix}", content
    )
