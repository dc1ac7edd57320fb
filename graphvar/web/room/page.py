"""A room's two documents: the phone's and the projector's.

Dash draws neither, since a whole hall loads them at once over one wireless network. They use the
explorer's own scripts for the graph and the brush.
"""

from collections.abc import Callable
from typing import Any

import flask
from flask import request
from werkzeug.exceptions import NotFound
from werkzeug.wrappers import Response

from graphvar.web import settings
from graphvar.web.room.codes import parse_code
from graphvar.web.room.routes import ROOMS, room_routes
from graphvar.web.shared.components.theme import FONT
from graphvar.web.store.rooms import room_store

#: Graphs for a next round that the projector offers, without a visit to the explorer.
READY_GRAPHS = {
    "Letter A": "graph=rgg&domain=A&n=300",
    "Ring": "graph=rgg&domain=ring&n=250",
    "Dumbbell": "graph=rgg&domain=dumbbell&n=200",
    "Karate club": "graph=karate",
    "Les Misérables": "graph=les-miserables",
    "Florentine families": "graph=florentine",
    "Random tree": "graph=tree&n=40",
    "Grid": "graph=grid&rows=7&columns=9",
    "Barbell": "graph=barbell&bell=6&bar=3",
}


def attach(
    server: flask.Flask, routes: flask.Blueprint, bundle_addresses: Callable[[str], list[str]]
) -> None:
    """Give a server the rooms' store and documents, and add their routes to the scripts' own."""
    documents = flask.Blueprint("room", __name__, template_folder="templates")

    def render(name: str, **values: Any) -> str:
        script, styles = bundle_addresses("room")
        frame = {"script": script, "styles": styles, "prefix": settings.prefix(), "font": FONT}
        return flask.render_template(f"{name}.html", **frame, **values)

    @documents.get("/room")
    def projector() -> str:
        return render("projector", graphs=READY_GRAPHS)

    @documents.get("/join", strict_slashes=False)
    @documents.get("/join/<typed>", strict_slashes=False)
    def student(typed: str = "") -> str | Response:
        if not (given := typed or request.args.get("code", "")):
            return render("student")
        try:
            code = parse_code(given)
        except NotFound as error:
            return render("student", typed=given[:40], fault=error.description)
        if not typed:
            return flask.redirect(f"{settings.prefix()}join/{code}")
        return render("student", code=code, typed=code)

    server.extensions[ROOMS] = room_store()
    server.register_blueprint(documents)
    routes.register_blueprint(room_routes)
