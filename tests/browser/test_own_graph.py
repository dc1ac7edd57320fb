"""The dashboard on a graph from a notebook, and on the file that the server was started with."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import graphvar as gv
from tests.serving import GRAPHVAR, serving, until


def test_a_notebook_reads_back_what_is_painted_and_may_frame_the_page(visit, tmp_path):
    path = nx.path_graph([("a", 1), 2, "c"])
    with gv.explore(path, {("a", 1): 1, 2: 1}, open_browser=False) as view:
        explorer = visit("/", at=view.url.rstrip("/"))
        explorer.settles("variance", 1 / 4)
        explorer.page.click("#do-clear")
        until(lambda: not view.painting)
        explorer.click_nodes("('a', 1)", "c")
        explorer.settles("variance", 2 / 4)
        until(lambda: view.painting == pytest.approx({("a", 1): 0.5, "c": 0.5}))
        assert explorer.faults == []

        # A notebook draws its frame anew when it is reloaded, and the painting must last.
        notebook = tmp_path / "notebook.html"
        notebook.write_text(f'<iframe src="{view.url}" width="1200" height="700"></iframe>')
        explorer.page.remove_listener("request", explorer._check_host)
        explorer.page.goto(notebook.as_uri())
        expect(explorer.page.frame_locator("iframe").locator("#variance")).to_have_text(
            "0.5000", timeout=60_000
        )
        explorer.page.goto("about:blank")


def test_a_server_opens_on_its_file_as_the_flags_read_it(visit, tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,km\nAsh,Elm,4\nElm,Oak,6\n")
    flags = ["roads.csv", "--weight", "km", "--lengths"]
    with serving([*GRAPHVAR, "serve"], tmp_path, *flags) as address:
        explorer = visit("/", at=address)
        explorer.settles("max-variance", 10 / 4)
        expect(explorer.page.locator("#source")).to_have_value("roads.csv")
        assert explorer.page.locator("#notebook-error").count() == 0
        explorer.open("graph=karate").settles("max-variance", 0.6470420937)
        explorer.page.goto("about:blank")
