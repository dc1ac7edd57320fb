"""The requests of the phones and of the projector. Each names its sender in a header."""

import gzip
from typing import Any

import flask
from flask import request
from werkzeug.exceptions import Conflict, HTTPException

from graphvar.errors import InputError, TooLargeError
from graphvar.web.clients import client_address
from graphvar.web.parameters import Parameters, request_fields
from graphvar.web.room.codes import parse_code
from graphvar.web.room.invitation import invitation
from graphvar.web.room.lecturer import Lecturer, open_room
from graphvar.web.room.records import MASS, live_state
from graphvar.web.room.rounds import MAX_NODES, ROUND_OVER, Choice
from graphvar.web.room.students import Student
from graphvar.web.settings import MEGABYTE
from graphvar.web.store.rooms import RoomStore

ROOMS = "graphvar.rooms"
room_routes = flask.Blueprint("rooms", __name__, url_prefix="/rooms")


class Inviting(Parameters):
    origin: str


@room_routes.errorhandler(HTTPException)
def _refuse(error: HTTPException) -> tuple[dict[str, Any], int]:
    return {"error": error.description}, error.code or 500


@room_routes.post("")
def start() -> dict[str, str]:
    return open_room(_rooms(), Choice.parse(_fields()), client_address())


@room_routes.post("/<code>/invitation")
def invite(code: str) -> dict[str, Any]:
    return invitation(Inviting.parse(_fields()).origin, _lecturer(code).code)


@room_routes.get("/<code>/board")
def board(code: str) -> dict[str, Any]:
    return _lecturer(code).board()


@room_routes.post("/<code>/reveal")
def reveal(code: str) -> dict[str, Any]:
    _lecturer(code).reveal()
    return {}


@room_routes.post("/<code>/rounds")
def next_round(code: str) -> dict[str, Any]:
    _lecturer(code).next_round(Choice.parse(_fields()))
    return {}


@room_routes.post("/<code>/close")
def close(code: str) -> dict[str, Any]:
    _lecturer(code).close()
    return {}


@room_routes.get("/<code>/scores")
def scores(code: str) -> flask.Response:
    return flask.Response(_lecturer(code).scores().encode(errors="replace"), mimetype="text/csv")


@room_routes.get("/<code>/rounds/<int:number>/scene")
def scene(code: str, number: int) -> flask.Response:
    """A whole hall asks for this at once, so it is kept compressed."""
    record, content = _rooms().get(parse_code(code), "state", "scene")
    if live_state(record).round != number or content is None:
        raise Conflict(ROUND_OVER)
    response = flask.Response(content, mimetype="application/octet-stream")
    if request.accept_encodings["gzip"]:
        response.content_encoding = "gzip"
    else:
        response.set_data(gzip.decompress(content))
    response.cache_control.private, response.cache_control.max_age = True, 24 * 3600
    return response


@room_routes.post("/<code>/seat")
def join(code: str) -> dict[str, Any]:
    return _student(code).join()


@room_routes.get("/<code>/seat")
def status(code: str) -> dict[str, Any]:
    return _student(code).status()


@room_routes.post("/<code>/rounds/<int:number>/paintings/<int:serial>")
def paint(code: str, number: int, serial: int) -> dict[str, Any]:
    """The body is the student's whole painting: one single-precision number for each node."""
    if serial > 2**53:
        raise InputError("The request is not one that the page makes.")
    # Whatever is longer fits no graph, and need not be read.
    painting = request.stream.read(MASS.itemsize * MAX_NODES + 1)
    return _student(code).paint(number, serial, painting)


def _fields() -> Any:
    """Only the drawing of a graph far beyond the limit makes a body that long."""
    if (request.content_length or 0) > MEGABYTE:
        raise TooLargeError("This graph is too large to paint on a phone.")
    return request_fields()


def _rooms() -> RoomStore:
    return flask.current_app.extensions[ROOMS]


def _lecturer(code: str) -> Lecturer:
    return Lecturer(_rooms(), parse_code(code), request.headers.get("X-Room-Key", ""))


def _student(code: str) -> Student:
    return Student(_rooms(), parse_code(code), request.headers.get("X-Room-Key", ""))
