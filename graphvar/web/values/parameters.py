"""What the values page sends: its table, and how to study it."""

from typing import Annotated, Any

from pydantic import Field

from graphvar.distances import DISTANCES
from graphvar.graph.network import Network, per_network
from graphvar.graph.node_table import NodeTable, Signed
from graphvar.graph.values import as_node_table
from graphvar.studies.values import example_table
from graphvar.studies.values.study import DRAWS, DRAWS_ON_LARGE_GRAPHS, LARGE_GRAPH
from graphvar.utils.threads import cached_property
from graphvar.web.parameters import Index, Seed, misfit, one_of
from graphvar.web.shared.attachments import Attachment, attached
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.scene import QUICK_NODES

MAX_DRAWS = 9_999
# Nobody has asked for the example, so on a large graph it is kept small enough to be quick.
_FEW_COLUMNS, _FEW_DRAWS = ["One place", "Both ends", "Scattered", "Two camps"], 99


@per_network
def _example(network: Network) -> NodeTable:
    table = example_table(network)
    return table.select(_FEW_COLUMNS) if len(network) > QUICK_NODES else table


class Table(GraphParameters):
    #: Without one, the table is the generated example.
    table: Attachment | None = None

    @cached_property
    def whole_table(self) -> NodeTable:
        """The table with the rows of all components."""
        if self.table is None:
            return _example(self.network)
        return attached("table", self.table, self)

    def shown_table(self) -> NodeTable:
        return as_node_table(self.network, self.whole_table)

    def on_shown(self, numbers: list[int]) -> NodeTable:
        """Return some columns, on the component that is shown."""
        names = self.whole_table.columns
        if not numbers or max(numbers) >= len(names):
            raise misfit("columns")
        return as_node_table(self.network, self.whole_table.select(names[i] for i in numbers))


class Columns(Table):
    columns: list[Index]
    signed: Signed | None = None


class Study(Table):
    distance: Annotated[str, one_of(*DISTANCES)] = "resistance"
    signed: Signed | None = None
    draws: int | None = Field(None, ge=1, le=MAX_DRAWS, title="The number of draws")
    seed: Seed

    def draw_count(self) -> int:
        if self.draws is None and self.table is None and len(self.network) > QUICK_NODES:
            return _FEW_DRAWS
        return self.draws or (DRAWS if len(self.network) <= LARGE_GRAPH else DRAWS_ON_LARGE_GRAPHS)

    def options(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("distance", "signed", "seed", "exact")}


class Finding(Study):
    #: One column, or two to compare.
    columns: list[Index] = Field(min_length=1, max_length=2)


class Saving(Study):
    name: Annotated[str, one_of("distances", "pearson", "pearson_p_values", "values")]
