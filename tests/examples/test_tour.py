import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

from tests.cases import ROOT


@pytest.mark.service
def test_the_notebook_runs_and_shows_a_table_figures_and_the_dashboard(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        out.data for cell in notebook.cells for out in cell.get("outputs", ()) if "data" in out
    ]
    pages = [data["text/html"] for data in shown if "text/html" in data]
    assert sum('<iframe src="http://127.0.0.1:' in page for page in pages) == 1
    assert any("MaxVariance" in page and "<th>Napoleon</th>" in page for page in pages)
    *_, painted = (data[kind] for data in shown for kind in data if "plotly" in kind)
    novel = nx.les_miserables_graph()
    resistance = nx.resistance_distance(novel, "Valjean", "Napoleon", "weight", invert_weight=False)
    assert painted["layout"]["title"]["text"] == f"Spread (variance) {resistance / 4:.4g}"
