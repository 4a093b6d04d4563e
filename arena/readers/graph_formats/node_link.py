"""Node-link JSON, as networkx, D3 and Cytoscape write it.

networkx's reader would take an end that names no node for a new vertex.
"""

import json
import re
from typing import Any

from arena.readers.graph_formats.pairs import EDGE_DATA, VERTEX_DATA, Network, Pairs
from arena.readers.text.source import Source
from arena.readers.wording import quoted

SIGNATURE = re.compile(
    r'\A\s*(?:\{(?=\s*")(?s:.*?)"(?:nodes|links|edges)"\s*:\s*[\[{]|\[\s*\{[^{}]*"source"\s*:)'
)
_SHAPE = (
    'node-link JSON has one list of "edges" or "links", each with a "source" and a "target". '
    "Write it with networkx.node_link_data"
)
_ID_KEYS = ("id", "key", "name", "label")

Record = dict[str, Any]


def read_node_link(source: Source) -> Pairs:
    graph = _graph(source)
    nodes = _records(graph.get("nodes", []))
    edges = _records(graph.get("edges", graph.get("links")), are_edges=True)
    keys = ("from", "to") if edges and "from" in edges[0] else ("source", "target")
    if not edges or any(edge.get(key) is None for edge in edges for key in keys):
        raise source.error(_SHAPE)
    network = Network()
    network.directed = graph.get("directed") is True
    network.drop(EDGE_DATA, any(edge.keys() - {*keys, "id", "key"} for edge in edges))
    network.drop(VERTEX_DATA, any(len(node) > 1 for node in nodes))
    ends = [edge[key] for edge in edges for key in keys]
    names = list(map(_name, ends))
    labels = _labels(source, nodes, ends, names)
    network.ends.extend(map(network.code, names))
    return network.pairs("node-link JSON", labels, len(nodes))


def _graph(source: Source) -> Record:
    try:
        document = json.loads(source.data)
    except json.JSONDecodeError as problem:
        raise source.error(f"the JSON is malformed ({problem.msg})", problem.lineno) from None
    except (RecursionError, ValueError):
        raise source.error("the JSON nests too deep, or has a number too long") from None
    if isinstance(document, list):
        return {"edges": document}
    if isinstance(document, dict):
        for graph in (document, document.get("elements"), document.get("graph")):
            if isinstance(graph, dict) and ("edges" in graph) != ("links" in graph):
                return graph
    raise source.error(_SHAPE)


def _records(entries: object, are_edges: bool = False) -> list[Record]:
    """Nodes or edges as dictionaries. Cytoscape puts each under "data"; others list bare ids."""
    if isinstance(entries, dict):
        return [{"id": id} for id in entries]
    records = []
    for entry in entries if isinstance(entries, list) else []:
        if are_edges and isinstance(entry, list) and len(entry) == 2:
            entry = {"source": entry[0], "target": entry[1]}
        record = entry if isinstance(entry, dict) else {"id": entry}
        is_wrapped = isinstance(record.get("data"), dict) and not record.keys() & {"id", "source"}
        records.append(record["data"] if is_wrapped else record)
    return records


def _labels(
    source: Source, nodes: list[Record], ends: list[Any], names: list[str]
) -> dict[str, str]:
    """Checks that each end is a node. If ends are places in the list, gives each place's name."""
    key = next((key for key in _ID_KEYS if all(key in node for node in nodes)), "")
    ids = [_name(node.get(key)) for node in nodes]
    known = set(ids)
    strangers = [name for name in names if name not in known]
    if not nodes or (key and len(known) == len(ids) and not strangers):
        return {}
    # D3's examples and early networkx give the node's place in the list instead.
    are_numbers = key == "id" and all(type(node[key]) is int for node in nodes)
    if not are_numbers and all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return {str(place): id for place, id in enumerate(ids)}
    if strangers:
        raise source.error(f"no node has the id {quoted(strangers[0])}")
    raise source.error("each node needs an id of its own")


def _name(id: object) -> str:
    if isinstance(id, dict) and "id" in id:  # D3 replaces each end by its node
        id = id["id"]
    return str(int(id) if isinstance(id, float) and id.is_integer() else id)
