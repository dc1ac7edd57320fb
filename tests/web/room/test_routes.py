"""On a path with unit links the resistance is the number of steps, so the scores are known.

With 5 nodes the maximum is 1, for half of the paint on each end.
"""

import csv
import io
import json
import secrets
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from graphvar.web.room import codes, lecturer, students
from graphvar.web.room.nicknames import nickname
from graphvar.web.store import Store

PATH = {"address": "graph=path&n=5"}
ENDS, INNER, NEIGHBOURS = [1, 0, 0, 0, 1], [0, 1, 0, 1, 0], [7, 7, 0, 0, 0]


class Room:
    def __init__(self, send, choice=PATH, **options):
        opened = send("", body=choice, **options).json
        self.send, self.code, self.key = send, opened["code"], opened["key"]

    def do(self, action, body=b""):
        return self.send(f"/{self.code}/{action}", self.key, body)

    def board(self):
        return self.do("board", None).json

    def scores(self):
        return list(csv.DictReader(io.StringIO(self.do("scores", None).text)))

    def student(self):
        student = Student(self)
        student.nickname = student.join().json["nickname"]
        return student


class Student:
    def __init__(self, room):
        self.room, self.key, self.serial = room, secrets.token_hex(16), 0

    def join(self):
        return self.room.send(f"/{self.room.code}/seat", self.key, b"")

    def status(self):
        return self.room.send(f"/{self.room.code}/seat", self.key)

    def paint(self, mass, round=1, serial=None):
        self.serial += 1
        path = f"/{self.room.code}/rounds/{round}/paintings/{serial or self.serial}"
        return self.room.send(path, self.key, np.array(mass, "<f4").tobytes())


@pytest.fixture
def room(send):
    return Room(send)


def test_the_server_scores_and_each_student_weighs_the_same(room):
    first, second, third, idle = (room.student() for _ in range(4))
    assert first.paint(NEIGHBOURS).json["score"] == pytest.approx(1 / 4)
    assert second.paint(ENDS).json["score"] == pytest.approx(1)
    assert third.paint(np.multiply(ENDS, 1e30)).json["score"] == pytest.approx(1)
    board = room.board()
    assert (board["joined"], board["painting"]) == (4, 3)
    assert board["paint"] == pytest.approx([3 / 6, 1 / 6, 0, 0, 2 / 6])
    assert board["together"] == pytest.approx((3 * 1 * 1 + 3 * 2 * 4 + 1 * 2 * 3) / 36)
    ranks = [(leader["nickname"], leader["rank"]) for leader in board["leaders"]]
    assert ranks == [(second.nickname, 1), (third.nickname, 1), (first.nickname, 3)]
    assert idle.status().json["score"] == 0


def test_a_weighted_graph_is_scored_as_networkx_measures_it(send):
    room = Room(send, {"address": "graph=karate-weighted"})
    graph, student = nx.karate_club_graph(), room.student()
    student.paint([node in (11, 26) for node in graph])
    resistance = nx.resistance_distance(graph, 11, 26, "weight", invert_weight=False)
    assert float(room.scores()[0]["variance"]) == pytest.approx(resistance / 4)


def test_the_round_keeps_the_distance_that_the_lecturer_chose(send):
    room = Room(send, PATH | {"distance": "geodesic"})
    assert room.student().paint(INNER).json["score"] == pytest.approx(2**2 / 4**2)


def test_a_maximum_that_is_only_a_bound_is_not_called_exact(send):
    room = Room(send, {"address": "graph=karate", "distance": "geodesic"})
    status = room.student().paint(np.ones(34)).json
    assert (status["exact"], room.board()["exact"]) == (False, False)
    assert room.scores()[0]["maximum_is_exact"] == "False"


def test_nothing_gives_the_answer_before_the_reveal(room):
    student = room.student()
    status = {"round", "phase", "distance", "exact", "serial", "score", "best"}
    assert student.paint(INNER).json.keys() == student.status().json.keys() == status
    assert student.join().json.keys() == status | {"nickname", "mass"}
    scene = json.loads(room.send(f"/{room.code}/rounds/1/scene").data)
    assert scene.keys() == {"x", "y", "outline", "spacing", "links", "labels"}
    assert room.board()["answer"] is None
    room.do("reveal")
    answer = {"support": [0, 4], "masses": pytest.approx([0.5, 0.5])}
    assert student.join().json["answer"] == room.board()["answer"] == answer
    room.do("rounds", PATH)
    assert "answer" not in student.join().json


def test_phones_get_the_drawing_as_the_lecturer_left_it(send):
    drawing = {"x": [4, 3, 2, 1, 0.5], "y": [0, 1, 0, 1, 0], "outline": []}
    scene = send(f"/{Room(send, PATH | {'drawing': drawing}).code}/rounds/1/scene")
    assert drawing.items() <= json.loads(scene.data).items()
    assert "does not fit" in send("", body=PATH | {"drawing": drawing | {"x": [1]}}).json["error"]


@pytest.mark.parametrize("action", ["board", "scores", "reveal", "rounds", "close", "invitation"])
def test_only_the_lecturer_controls_the_room(room, action):
    body = None if action in ("board", "scores") else PATH | {"origin": "example.org"}
    for key in "", room.student().key, Room(room.send).key:
        assert room.send(f"/{room.code}/{action}", key, body).status_code == 403
    assert (room.board()["round"], room.board()["phase"]) == (1, "painting")


def test_a_student_who_returns_has_the_same_seat_and_paint(room):
    student = room.student()
    student.paint(ENDS)
    student.paint(INNER)
    again = student.join().json
    assert (again["nickname"], again["mass"]) == (student.nickname, INNER)
    assert (again["score"], again["best"]) == pytest.approx((1 / 2, 1))
    assert room.board()["joined"] == 1


def test_a_late_stroke_does_not_replace_a_newer_one(room):
    student = room.student()
    student.paint(INNER, serial=20)
    assert student.paint(ENDS, serial=10).json["serial"] == 20
    assert student.join().json["mass"] == INNER


def test_cleared_paint_leaves_the_sum(room):
    student = room.student()
    student.paint(ENDS)
    assert student.paint(np.zeros(5)).json["score"] == 0
    assert room.board()["paint"] == [0] * 5


def test_scores_freeze_at_the_reveal_even_for_a_stroke_that_is_being_scored(room, monkeypatch):
    student, score_of = room.student(), students.score_of
    student.paint(INNER)

    def overtaken(*arguments):
        room.do("reveal")
        return score_of(*arguments)

    monkeypatch.setattr(students, "score_of", overtaken)
    status = student.paint(ENDS).json
    assert (status["phase"], status["score"]) == ("revealed", pytest.approx(1 / 2))
    assert [float(row["score"]) for row in room.scores()] == pytest.approx([1 / 2])
    assert (student.join().json["rank"], student.join().json["ranked"]) == (1, 1)


def test_a_new_round_keeps_the_students_and_the_scores_but_not_the_paint(room):
    student = room.student()
    student.paint(INNER)
    room.do("rounds", {"address": "graph=cycle&n=5"})
    assert student.paint(ENDS, round=1).json["round"] == 2
    assert (room.board()["joined"], room.board()["leaders"]) == (1, [])
    assert room.send(f"/{room.code}/rounds/1/scene").status_code == 409
    student.paint(np.ones(5), round=2)
    rows = room.scores()
    assert [(row["round"], row["graph"], row["nickname"]) for row in rows] == [
        ("1", "Path", student.nickname),
        ("2", "Cycle", student.nickname),
    ]
    # The cycle's Kirchhoff index is (n³ − n) / 12.
    assert [float(row["variance"]) for row in rows] == pytest.approx([1 / 2, 10 / 25])


@pytest.mark.parametrize(
    "mass", [[], [1] * 4, [1] * 6, [1] * 5000, [np.nan] * 5, [np.inf, 0, 0, 0, 1], [-1, 0, 0, 0, 2]]
)
def test_a_painting_that_the_page_would_not_send_is_refused(room, mass):
    student = room.student()
    student.paint(INNER)
    assert student.paint(mass).status_code == 422
    assert student.join().json["mass"] == INNER


def test_a_stroke_needs_a_seat(room):
    assert Student(room).paint(ENDS).json == {"error": "Join the class first."}
    assert room.student().paint(ENDS, serial=2**70).status_code == 422


def test_one_student_who_floods_is_slowed_and_no_other(room, wait):
    flooder, other = room.student(), room.student()
    found = [flooder.paint(ENDS).status_code for _ in range(students.BURST + 1)]
    assert found == [200] * students.BURST + [429]
    assert other.paint(ENDS).status_code == 200
    wait(1)
    assert flooder.paint(ENDS).status_code == 200


def test_of_many_who_join_at_once_exactly_as_many_as_fit_get_a_seat(room, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_ROOM_STUDENTS", "20")
    crowd = [Student(room) for _ in range(30)]
    with ThreadPoolExecutor(10) as pool:
        answers = [answer.json for answer in pool.map(Student.join, crowd)]
    assert len({answer["nickname"] for answer in answers if "nickname" in answer}) == 20
    assert sum("class is full" in answer.get("error", "") for answer in answers) == 10
    assert sum(student.join().status_code == 200 for student in crowd) == 20


def test_a_closed_room_takes_nobody_and_still_gives_its_scores(room):
    student = room.student()
    student.paint(INNER)
    room.do("close")
    assert student.paint(ENDS).json["phase"] == "closed"
    for refused in Student(room).join(), room.do("rounds", PATH), room.do("reveal"):
        assert refused.json == {"error": "This class has been closed."}
    assert [float(row["score"]) for row in room.scores()] == pytest.approx([1 / 2])
    assert room.board()["together"] == pytest.approx(1 / 2)


def test_a_room_expires_a_day_after_the_lecturer_last_acted(room, rooms, wait):
    student = room.student()
    wait(23 * 3600)
    room.do("reveal")
    wait(23 * 3600)
    assert student.status().status_code == 200
    wait(2 * 3600)
    assert student.status().json == room.board() == {"error": "This class has expired."}
    Room(room.send)
    assert rooms.scan(room.code, "") == []


def test_rooms_are_limited_for_each_address_and_in_all(send, monkeypatch, wait):
    def at(number):
        return {"environ_base": {"REMOTE_ADDR": f"192.0.2.{number}"}}

    def start(*numbers):
        return [send("", body=PATH, **at(number)).status_code for number in numbers]

    monkeypatch.setenv("GRAPHVAR_ROOMS", "3")
    closed, running, empty = (Room(send, **at(number)) for number in (1, 2, 3))
    for room in closed, running:
        room.student()
    closed.do("close")
    assert start(1, 3, 4) == [429, 429, 503]
    wait(601)
    assert start(2, 3, 4, 5) == [429, 200, 200, 503]
    assert [room.do("board", None).status_code for room in (closed, running, empty)] == [
        404,
        200,
        404,
    ]


def test_rounds_are_limited(room, monkeypatch):
    monkeypatch.setattr(lecturer, "MAX_ROUNDS", 2)
    assert [room.do("rounds", PATH).status_code for _ in range(2)] == [200, 409]


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"address": "graph=path&n=1001"}, "too large to paint on a phone"),
        (PATH | {"drawing": {"x": [123.456] * 200_000}}, "too large to paint on a phone"),
        ({"address": "graph=complete&n=201"}, "20,100 links"),
        ({"address": "graph=path&n=1"}, "nobody could score"),
        ({"address": "graph=karate", "distance": "euclidean"}, "needs node positions"),
        (PATH | {"distance": "far"}, "no such distance"),
    ],
)
def test_a_graph_that_does_not_suit_leaves_the_round_as_it_is(room, choice, cause):
    assert cause in room.do("rounds", choice).json["error"]
    assert (room.board()["round"], room.board()["phase"]) == (1, "painting")


@pytest.mark.parametrize("distance", ["resistance", "geodesic", "euclidean"])
def test_a_room_outlives_the_cache(send, app, tmp_path, distance):
    room = Room(send, {"address": "graph=grid&rows=1&columns=5", "distance": distance})
    student, score = room.student(), 1 / 2 if distance == "resistance" else 1 / 4
    Store(tmp_path / "empty").attach(app.server)
    assert student.paint(INNER).json["score"] == pytest.approx(score)
    room.do("close")
    Store(tmp_path / "empty again").attach(app.server)
    assert room.board()["together"] == pytest.approx(score)


def test_wrong_codes_do_not_lock_out_those_at_the_same_address(room):
    for _ in range(200):
        assert room.send(f"/{codes.new_code()}/seat", "0" * 32, b"").status_code == 404
    assert room.send(f"/{room.code.lower().replace('-', '')}/seat", "0" * 32, b"").json["nickname"]


def test_codes_are_as_many_as_the_manual_says():
    assert len(set(codes.ALPHABET)) ** len(codes.new_code().replace("-", "")) > 4e13


def test_no_two_seats_share_a_nickname():
    assert len({nickname("ABC-DEFG-HJK", seat) for seat in range(5000)}) == 5000
