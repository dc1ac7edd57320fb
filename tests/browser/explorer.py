"""Use the explorer as a person does, and read what it shows."""

import csv
import io
import os

import numpy as np
from playwright.sync_api import expect

from scripts.chromium import on_path

# It only ends a hang. Two workers may factorise 100,000 nodes while another test runs beside them.
PATIENCE_MS = int(os.environ.get("GRAPHVAR_PATIENCE_MS", 120_000))
expect.set_options(timeout=PATIENCE_MS)


def launch(playwright, *flags):
    """Start Chromium. Where there is none this fails, so that no browser test is skipped."""
    return playwright.chromium.launch(executable_path=on_path(), args=flags)


class Explorer:
    def __init__(self, page, address):
        self.page, self.address, self.faults = page, address, []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))
        page.on("request", self._check_host)

    def _check_host(self, request):
        if not request.url.startswith((self.address, "data:", "blob:")):
            self.faults.append(f"asked another host: {request.url}")

    def open(self, query):
        """Open the explorer with a query, or any page by its whole path."""
        self.page.goto(self.address + (query if query.startswith("/") else f"/?{query}"))
        return self.ready()

    def ready(self):
        self.wait_until(
            """window.graphvar?.state.page && (graphvar.state.scene || !graphvar.page().open)
            && (graphvar.state.page !== "explorer" || graphvar.state.uniform !== null)"""
        )
        return self

    def go_to(self, name):
        link = self.page.get_by_role("link", name=name, exact=True)
        page = link.get_attribute("data-page")
        link.click()
        self.page.wait_for_selector(f"main[data-page={page}]")
        return self.ready()

    def settles(self, name, expected):
        """Wait until a number on the page is the expected one."""
        self.wait_until(
            """([name, expected, within]) => within >=
            Math.abs(parseFloat(document.getElementById(name)?.dataset.value) - expected)""",
            [name, float(expected), 1e-9 * abs(float(expected)) + 1e-13],
        )

    def idle(self, job):
        self.next_frames()
        self.wait_until("(job) => !graphvar.jobs.named[job].busy()", job)

    def saved(self, selector):
        """Return the rows of the table that a button saves."""
        with self.page.expect_download() as started:
            self.page.click(selector)
        return list(csv.DictReader(io.StringIO(started.value.path().read_text("utf-8-sig"))))

    def wait_until(self, condition, argument=None):
        self.page.wait_for_function(condition, arg=argument)

    def next_frames(self):
        self.page.evaluate(
            "async () => { for (const _ of [1, 2]) await new Promise(requestAnimationFrame); }"
        )

    def shows(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def number(self, name):
        self.page.wait_for_selector(f"#{name}[data-value]:not([data-value=''])", state="attached")
        return float(self.page.get_attribute(f"#{name}", "data-value"))

    def variance(self):
        """Return the variance, once Python has confirmed it."""
        self.next_frames()
        self.page.wait_for_selector("#variance[data-by=python]")
        return self.number("variance")

    def mass(self):
        return np.array(self.page.evaluate("[...graphvar.state.mass]"))

    def painted(self):
        return np.flatnonzero(self.mass()).tolist()

    def places(self):
        """Return where Cytoscape has drawn each node on the page, by label."""
        return self.page.evaluate(
            """() => {
                const box = document.getElementById("surface").getBoundingClientRect();
                return Object.fromEntries(cy.nodes().map((node) => [node.data("label"),
                    [box.x + node.renderedPosition("x"), box.y + node.renderedPosition("y")]]));
            }"""
        )

    def colour_at(self, label):
        """Return the colour of a node's dot, after the next frames."""
        self.next_frames()
        return self.page.evaluate(
            """(label) => {
                const node = cy.nodes().filter((n) => n.data("label") === label);
                const {x, y} = node.renderedPosition();
                const context = document.getElementById("overlay").getContext("2d");
                return [...context.getImageData(x, y, 1, 1).data];
            }""",
            str(label),
        )

    def click_nodes(self, *labels):
        places = self.places()
        for label in labels:
            self.page.mouse.click(*places[str(label)])

    def drag(self, start, *stops, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        for stop in stops:
            self.page.mouse.move(*stop, steps=6)
        if release:
            self.page.mouse.up()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def switch(self, control, title, value):
        self.page.locator(f"#{control}").get_by_text(title, exact=True).click()
        self.wait_until("([key, value]) => graphvar.state[key] === value", [control, value])

    def choose(self, title, among="source"):
        self.page.click(f"#{among}")
        self.page.get_by_role("option", name=title, exact=True).click()

    def preset(self, name):
        with (
            self.page.expect_response(f"**/preset/{name}?*"),
            self.page.expect_request("**/measure/*"),
        ):
            self.page.click(f"#preset-{name}")

    def upload(self, content, name="links.csv", to="upload"):
        data = content.encode() if isinstance(content, str) else content
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.set_input_files(f"#{to} input[type=file]", file)

    def reload(self):
        self.page.reload()
        self.ready()

    def export(self, kind):
        """Return a download's name and its content."""
        self.page.get_by_role("button", name="Export").click()
        with self.page.expect_download() as started:
            self.page.click(f"#export-{kind}")
        return started.value.suggested_filename, started.value.path().read_bytes()

    def link(self):
        """Return the query of a new link."""
        self.page.click("#do-link")
        self.shows("#link-status", "link")
        address = self.page.input_value("#link-address")
        self.press("Escape")
        expect(self.page.locator("#link-address")).to_be_hidden()
        return address.removeprefix(f"{self.address}/?")

    def set_option(self, label, title):
        self.page.get_by_role("dialog").get_by_label(label).select_option(label=title)

    def pick_component(self, start):
        self.page.get_by_role("textbox", name="Component").click()
        self.page.get_by_role("option", name=start).click()

    def cell(self, node, column):
        return self.page.locator(f'#nodes [row-id="{node}"] [col-id="{column}"]')
