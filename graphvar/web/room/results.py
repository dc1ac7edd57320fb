"""The standings of a round, and the table of all rounds."""

import json
from typing import Any, NamedTuple

from graphvar.formats.writers.table import csv_text
from graphvar.web.room.nicknames import nickname
from graphvar.web.room.records import Seat, State, Task
from graphvar.web.store.rooms import RoomStore

# Scores that differ only by rounding share a rank.
TIE = 1e-9
_COLUMNS = "round graph distance nickname rank score best_score variance maximum maximum_is_exact"


class Standing(NamedTuple):
    seat: int
    rank: int
    score: float
    best: float


def seats_in(rooms: RoomStore, code: str, state: State) -> list[Seat]:
    return [Seat.unpacked(record).in_round(state.round) for record in rooms.scan(code, "seat ")]


def standings_of(seats: list[Seat]) -> list[Standing]:
    """Rank those who have painted. In a tie, whoever joined first is listed first."""
    played = [seat for seat in seats if seat.painting or seat.best]
    found: list[Standing] = []
    for place, seat in enumerate(sorted(played, key=lambda seat: -seat.score), 1):
        is_tied = found and found[-1].score - seat.score <= TIE
        rank = found[-1].rank if is_tied else place
        found.append(Standing(seat.number, rank, seat.score, seat.best))
    return sorted(found, key=lambda standing: (standing.rank, standing.seat))


def packed_results(task: Task, standings: list[Standing]) -> bytes:
    return json.dumps([task, standings]).encode()


def results_of(
    rooms: RoomStore, code: str, state: State, number: int
) -> tuple[Task, list[Standing]]:
    """Return a round's results. Until they are stored, they are read off the seats."""
    [record] = rooms.get(code, f"results {number}")
    if record is None:
        return state.task, standings_of(seats_in(rooms, code, state))
    task, standings = json.loads(record)
    return Task(*task), [Standing(*standing) for standing in standings]


def scores_csv(rooms: RoomStore, code: str, state: State) -> str:
    """Return a row for each student in each round."""
    rows: list[list[Any]] = []
    for number in range(1, state.round + 1):
        task, standings = results_of(rooms, code, state, number)
        for seat, rank, score, best in standings:
            who = [number, task.title, task.distance, nickname(code, seat), rank]
            rows.append([*who, score, best, score * task.maximum, task.maximum, task.is_exact])
    return csv_text(_COLUMNS.split(), rows)
