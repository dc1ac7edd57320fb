import networkx as nx
import numpy as np
import pytest
from scipy import linalg

import graphvar as gv


def test_paint_flows_and_can_be_paused_scrubbed_and_made_to_fall(visit):
    explorer, club = visit("/diffusion?graph=karate&paint=16:1"), gv.generate("karate")
    page, Q = explorer.page, nx.laplacian_matrix(club.to_networkx()).toarray()
    explorer.wait_until("graphvar.state.at > 1")
    page.click("#do-play")
    assert not page.evaluate("graphvar.state.playing")

    page.fill("#scrub", "0")
    blank = explorer.colour_at(5)
    page.fill("#scrub", "70")
    p = linalg.expm(-Q * explorer.number("clock"))[16]
    explorer.settles("variance", gv.variance(club, p))
    explorer.settles("evenness", -p @ np.linalg.pinv(Q) @ p)
    assert explorer.colour_at(5) != blank
    explorer.shows("#variances-plot", "maximum 0.647")
    page.press("#scrub", "End")
    assert explorer.number("variance") == pytest.approx(gv.variance(club, np.ones(34)), rel=0.01)

    page.click("#do-fall")
    explorer.wait_until("graphvar.state.flow && graphvar.state.flow.variances[0] > 0")
    rows = explorer.saved("#save-curves")
    assert float(rows[0]["rate_of_change"]) < 0
    assert float(rows[0]["variance"]) > float(rows[40]["variance"])
    explorer.choose("Cycle")
    explorer.shows("#graph-size", "24 nodes")
    page.click("#do-fall")
    explorer.shows("#falling-error", "never falls")
