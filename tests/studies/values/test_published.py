"""Other people's data, with the values that they published or that a dense pseudoinverse gave."""

import json

import pytest

import graphvar as gv
from graphvar.cli import main
from tests.cases import shared_file


@pytest.fixture
def study(capsys):
    def study(line):
        words = [str(shared_file(f"values/{w}")) if "." in w else w for w in line.split()]
        assert main(["values", *words, "--json", "--draws", "19"]) == 0
        return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return study


def to_digits(value, digits=12):
    """The last digit may differ by one, since the dense result has rounding errors of its own."""
    return pytest.approx(value, abs=10**-digits, rel=0)


def test_a_debate(study):
    found = study("debate_links.csv debate_opinions.csv")
    assert found["columns"]["X"]["polarisation"] == to_digits(9.440505264954)
    assert found["columns"]["X"]["morans_i"] == to_digits(0.289543839998)
    assert found["columns"]["X"]["variance"] is None
    assert found["distances"]["X"]["Y"] == to_digits(4.997078233540)
    assert found["pearson"]["X"]["Y"] == to_digits(0.985101039047)
    by_hops = study("debate_links.csv debate_opinions.csv --kernel hops")
    assert by_hops["pearson"]["X"]["Y"] == to_digits(0.927444692848)


@pytest.mark.parametrize(
    ("distance", "variances"),
    [
        ("resistance", [1.268093693193, 2.908238553187, 2.026796455381, 1.847740232097]),
        ("squared_resistance", [4.587322939018, 21.724941342496, 10.842231906520, 10.142760013687]),
    ],
)
def test_exports_in_the_product_space(study, distance, variances):
    found = study(f"product_space.csv country_exports.csv --no-pairs --distance {distance}")
    expected = dict(zip(["JPN", "MWI", "THA", "USA"], variances, strict=True))
    assert {name: one["variance"] for name, one in found["columns"].items()} == to_digits(expected)


def test_the_molecular_variance_of_ten_populations(study):
    parts = study(
        "haplotype_differences.csv haplotype_counts.csv --groups haplotype_regions.csv "
        "--distances haplotype_differences.csv --squared"
    )["components"]
    found = [672 * parts[name] for name in ("total", "within", "within_groups", "between_groups")]
    assert found == to_digits([403.720238, 316.197379, 9.284744, 78.238115], 6)


def test_homicides_in_counties(study):
    columns = study("stl.gal stl_hom.txt")["columns"]
    assert list(columns) == ["HR8488", "HR8893", "HC8488"]
    assert columns["HR8893"]["morans_i"] == to_digits(0.243655826218)


def test_incomes_in_states(study):
    columns = study("states48.gal usjoin.csv --no-pairs")["columns"]
    assert list(columns) == [str(year) for year in range(1929, 2010)]
    found = [columns[year][key] for year in ("1929", "2009") for key in ("variance", "morans_i")]
    assert found == to_digits([0.659809543036, 0.626926878517, 0.640144538178, 0.428768950504])


def test_receptors_in_the_brain(study):
    found = study("connectome.npy receptors.csv")
    variances = [one["variance"] for one in found["columns"].values()]
    assert (len(variances), variances.count(None)) == (19, 5)
    assert variances[0] == to_digits(0.090336248925)
    assert found["columns"]["column 1"]["morans_i"] == to_digits(0.153883458438)
    assert found["pearson"]["column 1"]["column 3"] == to_digits(0.429814834539)


def test_developers_are_studied_without_a_factorisation(monkeypatch):
    monkeypatch.delattr("graphvar.laplacian.iterative.IterativeInverse._factorise")
    network = gv.read_graph(shared_file("values/developers_links.csv.gz"))
    label = gv.read_node_table(shared_file("values/developers_labels.csv.gz"), network).matrix[:, 0]
    table = {"yes": label / label.sum(), "no": (1 - label) / (1 - label).sum(), "all": label**0}
    found = gv.study_values(network, table, draws=19)
    assert found.distances[0, 1] == to_digits(0.00914357185496, 14)
    assert found.max_variance == to_digits(2.939430481943)
    uniform = found.columns["all"]
    assert abs(uniform.variance - 0.334891934632) < 4 * uniform.variance_error < 0.003
