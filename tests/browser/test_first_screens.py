"""A server prepares the very results that its pages open with."""

import flask

from graphvar.web.boundary.page import PAGE as BOUNDARY
from graphvar.web.corpus.page import PAGE as CORPUS
from graphvar.web.covariance.page import PAGE as COVARIANCE
from graphvar.web.shared.resuming import Checkpoints, Log
from graphvar.web.store import Store
from tests.serving import GRAPHVAR, Server, until


def sent_by(page, explorer):
    """Return the parameters of the long job that a page starts by itself."""
    job = page.first_job[0]
    with explorer.page.expect_request(f"**/jobs/{job}?*") as sent:
        explorer.page.goto(f"{explorer.address}/{page.name}")
    return page.jobs[job].parameters.parse(sent.value.post_data_json)


def test_a_server_that_nobody_has_visited_finds_what_the_pages_will_ask_for(visit, tmp_path):
    with Server(GRAPHVAR, tmp_path, prepare_seconds=1):
        explorer = visit("")
        pairs, sets, runs = (sent_by(page, explorer) for page in (COVARIANCE, CORPUS, BOUNDARY))
        reader = flask.Flask(__name__)
        Store(tmp_path / "cache").attach(reader)
        with reader.app_context():
            until(lambda: len(Log(Checkpoints(runs, "runs"), "claim").earlier) == runs.runs)
            for asked in pairs, sets:
                assert Checkpoints(asked, "draws").get("nulls")["done"] == asked.draws
