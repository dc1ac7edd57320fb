"""From Dash to the scripts. assets/shared/core/bridge.js is the other side."""

from dash import ClientsideFunction, Dash, Input, State, dcc

#: Where Dash takes the requests of its callbacks.
CALLBACKS = "/_dash-update-component"


class Data(dcc.Store):
    """A store in memory, as the scripts' own component. Dash's would cost each page its library."""

    _namespace, _type = "graphvar", "Data"


def tell_scripts(app: Dash, function: str, *arguments: Input | State) -> None:
    """Pass props to the function that a script has exposed under this name."""
    app.clientside_callback(
        ClientsideFunction("graphvar", function), *arguments, prevent_initial_call=True
    )
