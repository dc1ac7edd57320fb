"""Reading: a million-link list beside networkx, and how each format's cost grows with size.

Each measurement runs in a new process, so that its peak memory is its own. That needs Linux.
"""

import io
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.io import savemat

import graphvar as gv
from benchmarks.measuring import peak_megabytes

LINKS, LINKS_PER_NODE, REPEATS = 1_000_000, 7, 3
SMALL, LARGE = 50_000, 500_000
Links = list[tuple[int, int, float]]

READERS: dict[str, Callable[[str], object]] = {
    "graphvar": gv.read_graph,
    "networkx": nx.read_edgelist,
    "networkx, weighted": lambda path: nx.read_edgelist(path, data=[("weight", float)]),
    "networkx, named": lambda path: nx.read_edgelist(path, delimiter=",", data=[("weight", float)]),
}


def random_links(count: int) -> Links:
    rng = np.random.default_rng(count)
    ends = rng.integers(1, count // LINKS_PER_NODE + 1, (2, count)).tolist()
    return list(zip(*ends, (rng.random(count) + 0.5).round(6).tolist(), strict=True))


def lines(pattern: str, top: str = "", end: str = "") -> Callable[[Links], str]:
    def text(links: Links) -> str:
        heading = top.format(n=len(links) // LINKS_PER_NODE, m=len(links))
        return heading + "\n".join(pattern.format(*link) for link in links) + end

    return text


def node_link(links: Links) -> str:
    nodes = [{"id": node + 1} for node in range(len(links) // LINKS_PER_NODE)]
    records = [{"source": u, "target": v, "value": w} for u, v, w in links]
    return json.dumps({"nodes": nodes, "links": records})


def matrix(links: Links) -> str:
    """Return a full matrix with about as many entries as there are links."""
    size = int(len(links) ** 0.5)
    rows = (links[i * size : (i + 1) * size] for i in range(size))
    return "\n".join(",".join(str(link[2]) for link in row) for row in rows)


def adjacency(links: Links) -> sparse.csr_array:
    sources, targets, weights = np.array(links).T
    size = len(links) // LINKS_PER_NODE
    ends = sources.astype(int) - 1, targets.astype(int) - 1
    return sparse.csr_array((weights, ends), (size, size))


def full(links: Links) -> np.ndarray:
    size = int(len(links) ** 0.5)
    return np.array(links)[: size * size, 2].reshape(size, size)


def binary(
    save: Callable[..., None], content: Callable[[Links], object]
) -> Callable[[Links], bytes]:
    def data(links: Links) -> bytes:
        save(file := io.BytesIO(), content(links))
        return file.getvalue()

    return data


def gal(links: Links) -> str:
    rows = adjacency(links).tolil().rows
    places = (f"{i} {len(row)}\n{' '.join(map(str, row))}\n" for i, row in enumerate(rows))
    return f"{len(rows)}\n{''.join(places)}"


EDGE_LISTS = {
    "networkx": lines("{} {}"),
    "networkx, weighted": lines("{} {} {}"),
    "networkx, named": lines("person {},person {},{}"),
}
FORMATS: dict[str, Callable[[Links], str | bytes]] = {
    "edge list": lines("{} {} {}"),
    "matrix": matrix,
    "Matrix Market": lines(
        "{} {} {}", "%%MatrixMarket matrix coordinate real general\n{n} {n} {m}\n"
    ),
    "SIF": lines("{} pp {}"),
    "Pajek": lines("{} {} {}", "*Vertices {n}\n*Edges\n"),
    "GML": lines("edge [ source {} target {} value {} ]", "graph [\n", "]"),
    "GraphML": lines(
        '<edge source="{}" target="{}"><data key="weight">{}</data></edge>',
        "<graphml><graph>",
        "</graph></graphml>",
    ),
    "GEXF": lines(
        '<edge source="{}" target="{}" weight="{}"/>',
        "<gexf><graph><edges>",
        "</edges></graph></gexf>",
    ),
    "JSON": node_link,
    "GAL": gal,
    "GWT": lines("{} {} {}", "0 {n} places id\n"),
    "NumPy, dense": binary(np.save, full),
    "NumPy, links": binary(np.save, np.array),
    "NumPy, sparse": binary(sparse.save_npz, adjacency),
    "MATLAB": binary(savemat, lambda links: {"A": adjacency(links)}),
}


def measure_here(reader: str, path: str) -> None:
    before, start = peak_megabytes(), time.perf_counter()
    READERS[reader](path)
    print(time.perf_counter() - start, peak_megabytes() - before)


def measure(reader: str, path: Path) -> tuple[float, float]:
    """Return the median seconds, and the megabytes by which the peak memory rose."""
    command = [sys.executable, "-m", "benchmarks.reading", reader, str(path)]
    runs = [subprocess.check_output(command).split() for _ in range(REPEATS)]
    seconds, megabytes = (statistics.median(map(float, run)) for run in zip(*runs, strict=True))
    return seconds, megabytes


def report(path: Path) -> Iterator[str]:
    yield f"{LINKS:,} links: graphvar beside networkx.read_edgelist"
    links = random_links(LINKS)
    for name, write in EDGE_LISTS.items():
        path.write_text(write(links))
        ours, theirs = measure("graphvar", path), measure(name, path)
        yield (
            f"  {name:<20}{ours[0]:5.2f} s against {theirs[0]:5.2f} s, "
            f"{theirs[0] / ours[0]:.1f} times as fast; {ours[1]:.0f} MB against {theirs[1]:.0f} MB"
        )
    yield f"{LARGE:,} links beside {SMALL:,}"
    sizes = [random_links(SMALL), random_links(LARGE)]
    for name, make in FORMATS.items():
        costs = []
        for links in sizes:
            content = make(links)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            costs.append(measure("graphvar", path))
        small, large = costs
        yield (
            f"  {name:<20}{large[0]:5.2f} s, {large[0] / small[0]:4.1f} times; "
            f"{large[1]:4.0f} MB, {large[1] / small[1]:4.1f} times"
        )


if __name__ == "__main__":
    if sys.argv[1:]:
        measure_here(*sys.argv[1:])
    else:
        with tempfile.TemporaryDirectory() as folder:
            for line in report(Path(folder) / "graph"):
                print(line, flush=True)
