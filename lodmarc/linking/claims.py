"""A heading as the catalogue keeps it: the facts that linking weighs, the keys it is found by, and its triples."""

import json
import re
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple, TypedDict

from lodmarc.compression import compress, decompress
from lodmarc.linking.work_evidence import WorkEvidence, evidence_of_record, evidence_of_reference
from lodmarc.mapping.result import Heading, Mapped
from lodmarc.records.model import Record
from lodmarc.settings.sections import LinkingSettings

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode
_MINTED_SUFFIX = re.compile(r"~~\d+$")


class Facts(TypedDict, total=False):
    """Empty values are left out."""

    label: str
    rank: int
    name: str
    distinctive: bool
    numbers: list[str]
    former: list[str]
    variants: list[str]
    refers: bool  # its triples name other anchors
    forced: list[str]  # the groups of the settings that must be one
    marks: list[tuple[str, str]]  # (respect, value): things that differ in one respect are never one
    doubts: list[tuple[str, str]]  # marks that forbid a match of titles, but yield to a number or a link
    record: str  # the ID of the record whose own hub this is
    uniform: list[str]
    proper: list[str]
    unsigned: list[str]
    subtitle: str
    language: str


class Claim(NamedTuple):
    anchor: str
    digest: int
    keys: list[int]
    facts: str
    triples: bytes


def claims_of(record: Record, record_id: str, mapped: Mapped, base: str, settings: LinkingSettings) -> list[Claim]:
    claims = []
    for heading in mapped.headings:
        if heading.anchor == f"hub/{record_id}" and mapped.summary:
            facts = _plain_facts(heading) | _chosen({record_id}, settings.same_works, settings.different_works)
            facts["record"] = record_id
            # Its triples depend on the record's links, so they are made afresh whenever the hub is.
            claims.append(_claim(heading.anchor, _with_evidence(facts, evidence_of_record(record, mapped.summary)), ""))
        elif heading.anchor.startswith("hub/"):
            facts = _shared_facts(heading, base)
            if heading.source:
                facts = _with_evidence(facts, evidence_of_reference(heading.source, record))
            claims.append(_claim(heading.anchor, facts, f"{heading.preferred}\x1e{heading.statements}"))
        else:
            claims.append(_identity_claim(heading, base, settings))
    return claims


def triples_of(stored: bytes) -> tuple[str, str]:
    """What the claim gives only if it gives the label, and what it always gives."""
    preferred, _, statements = decompress(stored).partition("\x1e")
    return preferred, statements


def authority_file(number: str) -> str:
    return number.removesuffix("/id").rpartition("/")[0]


# The same agents and subjects recur in record after record.
_known: dict[tuple[object, ...], Claim] = {}
_KNOWN_LIMIT = 10_000


def _identity_claim(heading: Heading, base: str, settings: LinkingSettings) -> Claim:
    said = (heading.preferred, heading.statements, heading.name, heading.rank, heading.former_numbers)
    content = (*said, heading.distinctive, settings)
    if claim := _known.get(content):
        return claim
    facts = _shared_facts(heading, base)
    if heading.anchor.startswith("agent/"):
        names = {heading.anchor.removeprefix("agent/"), *(heading.numbers or [heading.label])}
        facts |= _chosen(names, settings.same_agents, settings.different_agents)
    if heading.distinctive:
        facts["distinctive"] = True
    if len(_known) >= _KNOWN_LIMIT:
        _known.clear()
    claim = _known[content] = _claim(heading.anchor, facts, f"{heading.preferred}\x1e{heading.statements}")
    return claim


def _plain_facts(heading: Heading) -> Facts:
    facts: Facts = {"label": heading.label, "rank": heading.rank}
    if heading.numbers:
        facts["numbers"] = list(heading.numbers)
    if heading.former_numbers:
        facts["former"] = list(heading.former_numbers)
    if heading.variants:
        facts["variants"] = list(heading.variants)
    return facts


def _shared_facts(heading: Heading, base: str) -> Facts:
    facts = _plain_facts(heading)
    facts["name"] = heading.name
    triples = heading.preferred + heading.statements
    if triples.count(f" <{base}") > triples.count(f" <{base}{heading.anchor}") + triples.count(f" <{base}ns#"):
        facts["refers"] = True
    return facts


def _with_evidence(facts: Facts, evidence: WorkEvidence) -> Facts:
    if evidence.uniform:
        facts["uniform"] = evidence.uniform
    if evidence.proper:
        facts["proper"] = evidence.proper
    if evidence.unsigned:
        facts["unsigned"] = list(evidence.unsigned)
    if evidence.subtitle:
        facts["subtitle"], facts["language"] = evidence.subtitle, evidence.language
    if evidence.doubts:
        facts["doubts"] = evidence.doubts
    if evidence.marks:
        facts["marks"] = facts.get("marks", []) + evidence.marks
    return facts


def _chosen(names: set[str], same: tuple[tuple[str, ...], ...], different: tuple[tuple[str, ...], ...]) -> Facts:
    """What the library's settings say of a thing with these names."""
    facts: Facts = {}
    for name in sorted(names) if same or different else ():
        for group, _ in _places(same).get(name, ()):
            facts.setdefault("forced", []).append(str(group))
        for group, member in _places(different).get(name, ()):
            facts.setdefault("marks", []).append((f"setting {group}", str(member)))
    return facts


@lru_cache(maxsize=8)
def _places(groups: tuple[tuple[str, ...], ...]) -> dict[str, list[tuple[int, int]]]:
    places: dict[str, list[tuple[int, int]]] = {}
    for group, names in enumerate(groups):
        for member, name in enumerate(names):
            places.setdefault(_MINTED_SUFFIX.sub("", name), []).append((group, member))
    return places


def _claim(anchor: str, facts: Facts, triples: str) -> Claim:
    kind = anchor.partition("/")[0]
    keys = {*facts.get("numbers", ()), *facts.get("former", ()), *facts.get("forced", ())}
    keys.update(facts.get("uniform", ()), facts.get("proper", ()), facts.get("unsigned", ()))
    if facts.get("distinctive"):
        keys.add(facts["name"])
    encoded = _encode(facts)
    stored = compress(triples) if triples else b""
    return Claim(anchor, _number(encoded + triples), [_number(kind + key) for key in keys], encoded, stored)


def _number(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), signed=True)
