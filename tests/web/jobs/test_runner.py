import json
import threading

import flask

from graphvar.utils.progress import report
from graphvar.web.jobs import yielding
from graphvar.web.jobs.threads import ThreadJob
from tests.serving import until


def test_work_ends_when_nobody_listens(client):
    ended = threading.Event()

    def endless():
        try:
            while True:
                report("Counting")
        finally:
            ended.set()
        yield

    lines = ThreadJob(client.application, endless).lines()
    assert json.loads(next(lines)) == {"progress": ["Counting", None]}
    lines.close()
    assert ended.wait(60)


def test_a_crash_is_a_sentence_for_the_visitor_and_a_trace_without_names_in_the_log(client, caplog):
    known, names = {"Ann": 1}, ["Ann", "Bob"]
    job = ThreadJob(client.application, lambda: ({"ratio": known[name]} for name in names))
    first, *_, last = (
        event for event in map(json.loads, job.lines()) if len(event) != 1 or "error" in event
    )
    assert (first["ratio"], last) == (1, {"error": "The server failed at this. Its log says why."})
    assert "KeyError" in caplog.text
    assert "Bob" not in caplog.text


def test_background_work_waits_for_a_request_but_not_for_ever(monkeypatch):
    server, order = flask.Flask(__name__), []
    yielding.watch_requests(server)

    def work():
        order.append("a")
        yielding.yield_to_requests()
        order.append("b")

    worker = threading.Thread(target=work)
    with server.test_request_context():
        server.preprocess_request()
        yielding.yield_to_requests()
        monkeypatch.setattr(yielding, "QUICK_SECONDS", 120)
        worker.start()
        until(lambda: order)
        worker.join(0.1)
        order.append("answer")
    worker.join()
    assert order == ["a", "answer", "b"]
