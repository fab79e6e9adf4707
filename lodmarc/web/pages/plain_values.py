"""This module rewrites a record's coded and repeated values, before its page is filled from them."""

import re
from collections.abc import Callable

from lodmarc.rdf.namespaces import term as ntriples_term
from lodmarc.rdf.ntriples import iri, is_literal, literal, value_of
from lodmarc.translatable import N_
from lodmarc.web.interface.translation import translator
from lodmarc.web.pages.graph import Graph, Node, Nodes

_CURRENT, _CEASED = (iri(f"http://id.loc.gov/vocabulary/mstatus/{code}") for code in ("current", "ceased"))
_CONTRIBUTOR = ntriples_term("role:ctb")
_FOR_MACHINES = re.compile(r"[a-z]+:\S+")  # such as "volume:12", which repeats a part of the statement beside it
_REPRODUCTION = iri("http://id.loc.gov/vocabulary/mnotetype/repro")  # This note says all that its node says.
_IMPRINTS = ("bf:publicationStatement", "bf:productionStatement", "bf:distributionStatement", "bf:manufactureStatement")
_DURATION = re.compile(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?")
_ANGLE = re.compile(r"([NSEW+-]?)(?:(\d{3})(\d\d)(\d\d(?:[.,]\d+)?)|(\d{3})(\d\d[.,]\d+)|(\d{1,3}[.,]\d+))")
_HEMISPHERES = {"N": N_("{angle} N"), "S": N_("{angle} S"), "E": N_("{angle} E"), "W": N_("{angle} W")}
_RATIO = re.compile(r"1:\d+")
_NOT_OF_A_RATIO = re.compile(r"[^\d:]")


def make_plain(graph: Graph, nodes: list[Node], language: str, has_ceased: bool) -> None:
    for node in nodes:
        if "bf:frequency" in node:
            ceased = has_ceased or _CEASED in graph.nodes.values_of(node.get("bf:provisionActivity", ()), "bf:status")
            node["bf:frequency"] = _frequencies(graph.nodes, node["bf:frequency"], ceased)
        if "bf:provisionActivity" in node and any(name in node for name in _IMPRINTS):
            del node["bf:provisionActivity"]  # the same in parts
        if "bf:duration" in node:
            _rewrite(node, "bf:duration", readable_duration)
        if "bf:cartographicAttributes" in node:
            _plain_coordinates(graph.nodes, node, language)
        if "bf:part" in node:
            node["bf:part"] = [term for term in node["bf:part"] if not _FOR_MACHINES.fullmatch(value_of(term))]
        if "bf:hasReproduction" in node and _REPRODUCTION in graph.nodes.values_of(node.get("bf:note", ()), "rdf:type"):
            node["bf:hasReproduction"] = [term for term in node["bf:hasReproduction"] if term not in graph.nodes]
        if "bf:scale" in node:
            node["bf:scale"] = _scales(graph.nodes, node["bf:scale"])
        if len(node.get("bf:contribution", ())) > 1:
            node["bf:contribution"] = _one_for_each_agent(graph.nodes, node["bf:contribution"])


def _rewrite(node: Node, name: str, rewritten: Callable[[str], str]) -> None:
    node[name] = [literal(rewritten(value_of(term))) if is_literal(term) else term for term in node[name]]


def _frequencies(nodes: Nodes, terms: list[str], has_ceased: bool) -> list[str]:
    """The codes only repeat a statement of the latest frequency. That is no current one if the serial has ceased."""
    stated = [term for term in terms if term in nodes]
    latest = [nodes[term] for term in stated if _CURRENT in nodes[term].get("bf:status", ())]
    if has_ceased or len(stated) == 1:
        for node in latest:
            del node["bf:status"]
    return stated if latest else terms


def readable_duration(text: str) -> str:
    """Gives "1 h 5 min" for "PT1H5M". These units are the same in every language."""
    match = _DURATION.fullmatch(text)
    parts = zip(match.groups(), ("h", "min", "s"), strict=True) if match else ()
    return " ".join(f"{int(number)} {unit}" for number, unit in parts if number and int(number)) or text


def _plain_coordinates(nodes: Nodes, owner: Node, language: str) -> None:
    """The coded coordinates give way to the stated ones, and are spelt out where there are none."""
    located = [nodes[term] for term in owner["bf:cartographicAttributes"] if "bf:coordinates" in nodes[term]]
    coded = [node for node in located if all(map(_ANGLE.fullmatch, value_of(node["bf:coordinates"][0]).split()))]
    for node in located:
        if node in coded and len(coded) < len(located):
            del node["bf:coordinates"]
        else:
            _rewrite(node, "bf:coordinates", lambda text: readable_coordinates(text, language))


def readable_coordinates(text: str, language: str) -> str:
    """MARC gives the western, eastern, northern and southern limits, in that order."""
    matches = [match for match in map(_ANGLE.fullmatch, text.split()) if match]
    if len(matches) != len(text.split()):
        return text.replace("--", " – ")
    angles = [_angle(match, "EW" if place < 2 else "NS", language) for place, match in enumerate(matches)]
    return ", ".join(" – ".join(dict.fromkeys(pair)) for pair in (angles[:2], angles[2:]) if pair)


def _angle(match: re.Match[str], hemispheres: str, language: str) -> str:
    sign, *numbers = match.groups()
    parts = [re.sub(r"^0+(?=\d)", "", number) for number in numbers if number]
    while len(parts) > 1 and parts[-1] == "0":
        parts.pop()
    angle = "".join(part + unit for part, unit in zip(parts, "°′″", strict=False))
    wording = _HEMISPHERES.get(sign) or _HEMISPHERES[hemispheres[sign == "-"]]
    return translator(language).gettext(wording, angle=angle)


def _scales(nodes: Nodes, terms: list[str]) -> list[str]:
    """A coded "1:24000" only repeats "Scale 1:24,000"."""
    labels = {term: nodes[term].get("rdfs:label") or nodes[term].get("rdf:value", []) for term in terms}
    texts = {term: " ".join(map(value_of, found)) for term, found in labels.items()}
    stated = " ".join(_NOT_OF_A_RATIO.sub("", text) for text in texts.values() if not _RATIO.fullmatch(text))
    return [term for term, text in texts.items() if not (_RATIO.fullmatch(text) and text in stated)]


def _one_for_each_agent(nodes: Nodes, terms: list[str]) -> list[str]:
    """Someone who is named in two fields stands once, with the roles of both."""
    firsts: dict[str, str] = {}
    for term in terms:
        node = nodes[term]
        first = nodes[firsts.setdefault(node.get("bf:agent", [term])[0], term)]
        if node and first is not node:
            for name, values in node.items():
                first[name] = list(dict.fromkeys((*first.get(name, ()), *values)))
            first["bf:role"] = [role for role in first.get("bf:role", ()) if role != _CONTRIBUTOR] or [_CONTRIBUTOR]
    return list(firsts.values())
