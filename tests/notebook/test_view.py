import subprocess
import sys
import urllib.error
import urllib.request

import networkx as nx
import psutil
import pytest

import graphvar as gv
from tests.cases import ROOT
from tests.serving import fetch, until

pytestmark = pytest.mark.service


@pytest.fixture(scope="module")
def view():
    graph = nx.grid_2d_graph(2, 3)
    graph.add_edge("far", "away")
    nx.set_node_attributes(
        graph, {node: {"shape": object(), "gap": float("nan")} for node in graph}
    )
    with gv.explore(graph, {(0, 0): 1e-200, (1, 2): 3e-200}, open_browser=False) as view:
        yield view


def test_the_painting_and_the_graph_come_back_under_their_own_nodes(view):
    assert view.painting == pytest.approx({(0, 0): 0.25, (1, 2): 0.75})
    assert nx.utils.edges_equal(view.graph.to_networkx().edges, nx.grid_2d_graph(2, 3).edges)


def test_a_second_view_is_apart_and_keeps_its_painting_when_closed(view, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", lambda url: opened.append(url) or True)
    with gv.explore(nx.path_graph(2), {1}) as other:
        assert opened == [other.url] != [view.url]
    other.close()
    assert (other.painting, other.graph.nodes) == ({1: 1}, (0, 1))
    with pytest.raises(urllib.error.URLError):
        fetch(other.url)
    assert fetch(view.url).status == 200


@pytest.mark.parametrize("header", [{"Host": "other.example"}, {"Origin": "http://other.example"}])
def test_another_site_is_refused(view, header):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        fetch(urllib.request.Request(view.url, headers=header))


def test_names_that_would_merge_are_refused():
    with pytest.raises(gv.InputError, match="name of its own"):
        gv.explore(nx.Graph([(1, "1")]), open_browser=False)


def test_the_server_listens_on_loopback_alone_and_ends_when_python_is_killed(tmp_path):
    script = """if True:
        import os, graphvar as gv
        os.environ["GRAPHVAR_MOST_NODES"] = "3"
        print(gv.explore([("a", "b")], open_browser=False).url, flush=True)
        try:
            gv.explore(gv.generate("karate"))
        except gv.TooLargeError as error:
            print(error, flush=True)
        input()
    """
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT, **pipes) as python:
        url = python.stdout.readline().strip()
        assert "34 nodes" in python.stdout.readline()
        (server,) = psutil.Process(python.pid).children()
        assert [f"http://{c.laddr.ip}:{c.laddr.port}/" for c in server.net_connections()] == [url]
        python.kill()
    until(lambda: not server.is_running() or server.status() == psutil.STATUS_ZOMBIE)
