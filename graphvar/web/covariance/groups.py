"""Where the groups of the covariance page come from: a node attribute, or Louvain's method."""

from collections import Counter

from graphvar.errors import TooLargeError
from graphvar.graph.network import Network
from graphvar.measures.communities import louvain_groups
from graphvar.utils.progress import report
from graphvar.web.covariance.parameters import MAX_GROUPS, Grouping
from graphvar.web.jobs import Events
from graphvar.web.parameters import unknown

# Louvain's method cannot be stopped once it has begun, so it is held to some seconds.
MAX_LINKS_FOR_LOUVAIN = 150_000
MAX_ATTRIBUTES = 100


def grouping_attributes(network: Network) -> list[str]:
    """Return the attributes that put the nodes in a few groups."""
    most = min(MAX_GROUPS, len(network) - 1)
    columns = list(network.attributes.items())[:MAX_ATTRIBUTES]
    return [name for name, column in columns if 2 <= len(set(map(str, column))) <= most]


def grouping_events(parameters: Grouping) -> Events:
    """Yield each node's group from 1, largest first, with 0 for a node that has none."""
    network = parameters.network
    if parameters.attribute is not None:
        if parameters.attribute not in grouping_attributes(network):
            raise unknown("attribute")
        column = network.attributes[parameters.attribute]
        labels = [None if value in (None, "") else str(value) for value in column]
    elif network.edge_count > MAX_LINKS_FOR_LOUVAIN:
        raise TooLargeError(
            f"The page runs Louvain on up to {MAX_LINKS_FOR_LOUVAIN:,} links. "
            "Paint the groups, or take them from a node attribute."
        )
    else:
        report("Finding communities")
        found = louvain_groups(network, parameters.resolution)
        labels = [f"Group {number + 1}" for number in found.tolist()]
    names = [name for name, _ in Counter(labels).most_common() if name is not None]
    numbers = {None: 0} | {name: number for number, name in enumerate(names, 1)}
    yield {"groups": [numbers[label] for label in labels], "names": names}
