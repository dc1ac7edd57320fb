from axe_playwright_python.sync_playwright import Axe

#: Each page, and what shows that it has drawn its results.
PAGES = {
    "Explore": "#degree-plot .point",
    "Values": "#chance-plot .bars",
    "Covariance": "#shuffle-plot .bars",
    "Corpus": "#sizes td",
    "Boundary": "#distances-plot .curve",
    "Diffusion": "#variances-plot .curve",
    "Learn": "#bench[data-showing]",
}


def test_every_page_fits_a_phone_and_passes_axe_in_both_themes(visit):
    phone = {"width": 390, "height": 844}
    explorer, axe = visit("graph=karate", viewport=phone, reduced_motion="reduce"), Axe()
    page = explorer.page
    for name, result in PAGES.items():
        if name != "Explore":
            explorer.go_to(name)
        page.wait_for_selector(result)
        explorer.wait_until("Object.values(graphvar.jobs.named).every((job) => !job.busy())")
        for theme in "light", "dark":
            page.emulate_media(color_scheme=theme)
            explorer.wait_until("(theme) => graphvar.state.theme === theme", theme)
            explorer.wait_until("document.getAnimations().length === 0")
            found = axe.run(page).response["violations"]
            serious = {
                rule["id"]: [node["target"] for node in rule["nodes"]]
                for rule in found
                if rule["impact"] in ("serious", "critical")
            }
            assert serious == {}, f"{name}, {theme}"
        assert page.evaluate("document.documentElement.scrollWidth") <= phone["width"], name
