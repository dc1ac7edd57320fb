"""The font and colours of the Mantine components. The rest are in assets/shared/styles/."""

FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif'
THEME = {
    "primaryColor": "indigo",
    "primaryShade": {"light": 7, "dark": 7},
    "fontFamily": FONT,
    "defaultRadius": "md",
    "respectReducedMotion": True,
    "components": {
        # A closed list would otherwise be drawn, and placed, with every page.
        "Combobox": {"defaultProps": {"keepMounted": False}},
        # If a list closes just after it scrolled, Mantine's scroll bar asks for frames for ever.
        "Select": {"defaultProps": {"withScrollArea": False}},
    },
}
