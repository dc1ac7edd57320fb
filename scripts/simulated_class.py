"""Fill a room with simulated students, for its picture in the manual."""

import secrets

import numpy as np
from playwright.sync_api import expect

from tests.browser.explorer import Explorer
from tests.web.visitor import Visitor

STUDENTS, DABS, REACH = 84, 4, 45


def stage_class(lecturer: Explorer) -> str:
    """Go from the explorer to a class whose answer is revealed. Return the path that joins it."""
    page, rng = lecturer.page, np.random.default_rng(0)
    page.click("#do-class")
    page.get_by_role("button", name="Show another address").click()
    page.fill("#origin", "maths.example.org")
    lecturer.press("Enter")
    expect(page.locator("#local")).to_be_hidden()
    code, server = page.inner_text(".inviting .code"), Visitor(lecturer.address)
    points = np.array(page.evaluate("[graphvar.state.scene.x, graphvar.state.scene.y]")).T
    # Students tend to paint far from the middle.
    appeal = np.linalg.norm(points - points.mean(axis=0), axis=1) ** 5
    for _ in range(STUDENTS):
        dabs = rng.choice(points, DABS, p=appeal / appeal.sum())
        apart = np.linalg.norm(points[:, None] - dabs, axis=2)
        mass = np.maximum(1 - (apart / REACH) ** 2, 0).sum(axis=1).astype("<f4")
        key = {"X-Room-Key": secrets.token_hex(16)}
        for path, body in ("seat", b""), ("rounds/1/paintings/1", mass.tobytes()):
            server.send(f"_graphvar/rooms/{code}/{path}", body, key).close()
    page.click("#do-reveal")
    lecturer.shows("#caption", "The class painted")
    page.mouse.move(0, 0)
    lecturer.next_frames()
    return f"/join/{code}"
