"""Run each page's main action in Firefox, and check the numbers that it shows: `make firefox`.

Playwright drives only its own build of Firefox, so this uses Selenium, with the Firefox and the
geckodriver on PATH. Given a folder, it leaves a screenshot of each page there.
"""

import shutil
import sys
import tempfile
import traceback
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import linalg
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import graphvar as gv
from tests.serving import GRAPHVAR, serving

PATIENCE_SECONDS = 120


class Visitor:
    """One Firefox, and the errors that its pages have logged."""

    def __init__(self, address, folder):
        firefox = shutil.which("firefox") or shutil.which("firefox-esr")
        geckodriver = shutil.which("geckodriver")
        if not firefox or not geckodriver:
            sys.exit("Put Firefox and geckodriver on PATH, and try again.")
        options = webdriver.FirefoxOptions()
        options.binary_location, options.enable_bidi = firefox, True
        options.add_argument("--headless")
        options.set_preference("browser.download.folderList", 2)
        options.set_preference("browser.download.dir", str(folder))
        self.driver = webdriver.Firefox(options, webdriver.FirefoxService(geckodriver))
        self.address, self.folder, self.faults = address, folder, []
        self.driver.set_window_size(1366, 850)
        self.driver.script.add_javascript_error_handler(self._note)
        self.driver.script.add_console_message_handler(self._note)

    def _note(self, entry):
        if entry.level == "error":
            self.faults.append(entry.text)

    def value(self, expression):
        return self.driver.execute_script(f"return {expression}")

    def wait(self, expression):
        waiting = WebDriverWait(self.driver, PATIENCE_SECONDS, 0.1)
        return waiting.until(lambda _: self.value(expression), f"never true: {expression}")

    def find(self, selector):
        self.wait(f'Boolean(document.querySelector("{selector}"))')
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def open(self, path):
        self.driver.get(self.address + path)
        self.wait("window.graphvar?.state.page")
        self.wait("graphvar.state.scene?.id || !graphvar.page().open")

    def settles(self, name, expected):
        shown = f"parseFloat(document.getElementById('{name}')?.dataset.value)"
        self.wait(f"Math.abs({shown} - {float(expected)}) <= {1e-9 * abs(expected) + 1e-13}")

    def upload(self, text, to):
        (self.folder / "sent.csv").write_text(text)
        self.find(f"#{to} input[type=file]").send_keys(str(self.folder / "sent.csv"))

    def drag(self, selector, start, *stops):
        """Drag through points that are measured from the middle of an element."""
        target, actions = self.find(selector), ActionChains(self.driver, duration=50)
        actions.move_to_element_with_offset(target, *start).click_and_hold()
        for stop in stops:
            actions.move_to_element_with_offset(target, *stop)
        actions.release().perform()

    def export(self, kind):
        """Return the page's first export of a kind."""
        self.find("#away [aria-label=Export]").click()
        item = f"#export-items [id$='-{kind}']"
        self.wait(f'document.querySelector("{item}")?.checkVisibility()')
        self.find(item).click()
        saved = WebDriverWait(self.driver, PATIENCE_SECONDS, 0.1).until(
            lambda _: next((f for f in self.folder.glob(f"*.{kind}") if f.stat().st_size), None),
            f"no {kind} file was saved",
        )
        content = saved.read_bytes()
        saved.unlink()
        return content


def explorer(visitor):
    """Paint, walk the list of the boundary, save a picture, and upload a graph."""
    letter = gv.random_geometric("A", n=500, seed=1)
    visitor.open("/?paint=none")
    visitor.settles("max-variance", gv.max_variance(letter).variance)
    visitor.drag("#overlay", (0, -220), (60, -100), (140, 100))
    visitor.find("#variance[data-by=python][data-value^='0']")
    visitor.settles("variance", gv.variance(letter, visitor.value("[...graphvar.state.mass]")))
    visitor.find("#members").send_keys(Keys.ARROW_DOWN)
    name = visitor.find("#members [aria-selected=true] span").text
    assert f">{name}</text>".encode() in visitor.export("svg")
    visitor.find("#do-table").click()
    visitor.find("#nodes .ag-row")
    yield
    visitor.upload("source,target\na,b\nb,c\nc,d\n", "upload")
    visitor.settles("max-variance", 3 / 4)


def values(visitor):
    """Upload a table of values, and choose a column."""
    visitor.open("/values?graph=path&n=4")
    visitor.upload("node,near,ends\n0,1,1\n1,2,0\n2,0,0\n3,0,1\n", "table-upload")
    visitor.wait("Boolean(graphvar.state.study?.fields.table)")
    visitor.wait("!graphvar.jobs.named.study.busy()")
    visitor.find("#ranking").send_keys(Keys.END)
    visitor.settles("variance", 3 / 4)
    visitor.find("#chance-plot .bars")
    yield


def covariance(visitor):
    """Let the walker go on, and compare with the null models."""
    club = gv.generate("karate")
    visitor.open("/covariance?graph=karate&paint=none&kind=walk")
    visitor.find("#shuffle-plot .bars")
    yield
    visitor.find("#time [role=slider]").send_keys(Keys.END)
    visitor.settles("covariance", gv.covariance(club, gv.joint(club, "walk", time=1000)))


def corpus(visitor):
    """Upload sets of nodes."""
    sets = {"a": [0, 1, 2], "b": [16, 26, 14], "c": [32, 33]}
    rows = [f"{name},{node}" for name, nodes in sets.items() for node in nodes]
    visitor.open("/corpus?graph=karate")
    visitor.upload("\n".join(["basket,item", *rows]), "sets-upload")
    study = gv.study_corpus(gv.generate("karate"), sets, draws=0)
    visitor.settles("correlation", study.correlation)
    visitor.find("#sizes td")
    yield


def boundary(visitor):
    """Draw a domain, and have it measured."""
    visitor.open("/boundary")
    before = visitor.find("#distance-ratio[data-value^='0']").get_attribute("data-value")
    visitor.find("#shape-own").click()
    visitor.drag("#rim-canvas", (-120, -150), (120, -150), (120, 150), (-120, 150))
    visitor.wait("graphvar.state.shape?.rings.length === 1")
    visitor.find(f"#distance-ratio[data-value^='0']:not([data-value='{before}'])")
    yield


def diffusion(visitor):
    """Let the paint flow, and pause it."""
    club = gv.generate("karate")
    visitor.open("/diffusion?graph=karate&paint=16:1")
    visitor.wait("graphvar.state.at > 1")
    visitor.find("#scrub").send_keys(Keys.HOME, *[Keys.PAGE_UP] * 4)
    visitor.wait("!graphvar.state.playing")
    visitor.driver.execute_async_script("requestAnimationFrame(arguments[0])")
    time = float(visitor.find("#clock").get_attribute("data-value"))
    laplacian = nx.laplacian_matrix(club.to_networkx()).toarray()
    visitor.settles("variance", gv.variance(club, linalg.expm(-laplacian * time)[16]))
    visitor.find("#variances-plot .curve")
    yield


def learn(visitor):
    """Add paint in the first lesson."""
    visitor.open("/learn")
    # WebDriver's own click refuses a group of an SVG.
    ActionChains(visitor.driver).click(visitor.find("[data-node='10']")).perform()
    spread = np.repeat(np.arange(11), [0, 1, 3, 4, 2, 1, 0, 0, 0, 1, 1]).var()
    visitor.settles("lesson-variance", spread)
    visitor.find("mjx-container svg")
    yield


def room(visitor):
    """Start a class, paint in it as a student, and reveal the answer."""
    driver, projector = visitor.driver, visitor.driver.current_window_handle
    visitor.open("/?graph=grid&rows=3&columns=9")
    yield
    visitor.find("#do-class").click()
    code = visitor.wait("document.querySelector('.inviting .code')?.textContent")
    driver.switch_to.new_window()
    driver.get(f"{visitor.address}/join/{code}")
    visitor.wait("window.graphvar?.state.room")
    visitor.drag("#overlay", (-200, 0), (0, 0), (200, 0))
    grid, mass = gv.generate("grid", rows=3, columns=9), visitor.value("[...graphvar.state.mass]")
    score = gv.variance(grid, np.float32(mass).tolist()) / gv.max_variance(grid).variance
    visitor.settles("score", score)
    driver.close()
    driver.switch_to.window(projector)
    visitor.settles("together", score)
    visitor.find("#do-reveal").click()
    visitor.wait("graphvar.state.boundary")


def passes(action, visitor, pictures):
    """Run an action, which yields where its screenshot is to be taken and its figure saved."""
    visitor.faults.clear()
    try:
        for _ in action(visitor):
            if pictures:
                visitor.driver.save_screenshot(Path(pictures) / f"{action.__name__}.png")
            assert visitor.export("png").startswith(b"\x89PNG")
    except Exception:
        visitor.faults.append(traceback.format_exc())
    print(f"{action.__name__}: {'FAILED' if visitor.faults else 'passed'}", flush=True)
    print(*visitor.faults, sep="\n", end="")
    return not visitor.faults


def main(pictures=None):
    with tempfile.TemporaryDirectory() as folder, serving(GRAPHVAR, Path(folder)) as address:
        visitor = Visitor(address, Path(folder))
        with visitor.driver:
            print("Firefox", visitor.driver.capabilities["browserVersion"])
            actions = explorer, values, covariance, corpus, boundary, diffusion, learn, room
            results = [passes(action, visitor, pictures) for action in actions]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
