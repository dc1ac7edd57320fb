"""The font and colours of the Mantine components. The rest are in assets/shared/styles/."""

FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif'
THEME = {
    "primaryColor": "indigo",
    "primaryShade": {"light": 7, "dark": 7},
    "fontFamily": FONT,
    "defaultRadius": "md",
    "respectReducedMotion": True,
    # A closed list would otherwise be drawn, and placed, with every page.
    "components": {"Combobox": {"defaultProps": {"keepMounted": False}}},
}
