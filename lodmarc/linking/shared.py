"""The one description of an agent, subject or hub, from all that records say of it."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from lodmarc.linking.claims import Facts, triples_of
from lodmarc.linking.drafts import Anchors, HubShare
from lodmarc.rdf.namespaces import term
from lodmarc.rdf.ntriples import joined, lines_of, literal

_OTHER_LABEL = term("skos:altLabel")


class Shared(NamedTuple):
    label: str
    triples: str
    variants: list[str]
    numbers: list[str]


class _Voice(NamedTuple):
    rank: int
    label: str
    preferred: str
    statements: str
    claim: int | None = None  # None for a record's share of its own hub, which is one record's voice


class SharedDescriber:
    def __init__(self, db: sqlite3.Connection, base: str, anchors: Anchors) -> None:
        self._db = db
        self._base = base
        self._anchors = anchors

    def describe(self, path: str, shares: Iterable[HubShare] = ()) -> Shared:
        """`shares` are the linked triples that each record of a cluster gives its hub."""
        voices = [_Voice(*share) for share in shares]
        variants: set[str] = set()
        numbers: set[str] = set()
        query = "SELECT c.n, c.anchor, c.facts, c.triples FROM anchors a JOIN claims c USING (anchor) WHERE a.path = ?"
        for claim, anchor, encoded, stored in self._db.execute(query, (path,)).fetchall():
            facts: Facts = json.loads(encoded)
            variants.update(facts.get("variants", ()))
            numbers.update(facts.get("numbers", ()), facts.get("former", ()))
            if stored:
                preferred, statements = triples_of(stored)
                if anchor != path or facts.get("refers"):
                    preferred, statements = self._anchors.exchange(preferred), self._anchors.exchange(statements)
                voices.append(_Voice(facts["rank"], facts["label"], preferred, statements, claim))
        chosen = self._leading(voices)
        others = {voice.label for voice in voices} - {chosen.label}
        triples = self._united(path, chosen, voices, others)
        return Shared(chosen.label, triples, sorted(variants | others), sorted(numbers))

    def _united(self, path: str, chosen: _Voice, voices: list[_Voice], other_labels: set[str]) -> str:
        iri = f"<{self._base}{path}>"
        if len(voices) == 1 and f" {iri} ." not in chosen.statements:
            return chosen.preferred + chosen.statements
        lines = set(lines_of(chosen.preferred))
        lines.update(line for statements in {voice.statements for voice in voices} for line in lines_of(statements))
        lines.update(f"{iri} {_OTHER_LABEL} {literal(label)} ." for label in other_labels)
        lines.discard(f"{iri} {_OTHER_LABEL} {literal(chosen.label)} .")
        # A link between two editions of one work would be a link from its hub to itself.
        own = sorted(line for line in lines if line.startswith(iri) and not line.endswith(f" {iri} ."))
        return joined(own + sorted(line for line in lines if not line.startswith(iri)))

    def _leading(self, voices: list[_Voice]) -> _Voice:
        """The most trusted voice; among equals, that with the label which most records use."""
        if len(voices) == 1:
            return voices[0]
        top = max(voice.rank for voice in voices)
        voices = [voice for voice in voices if voice.rank == top]
        votes: Counter[str] = Counter()
        if len({voice.label for voice in voices}) > 1:
            for voice in voices:
                votes[voice.label] += self._records_behind(voice)
        return min(voices, key=lambda voice: (-votes[voice.label], -len(voice.label), voice.label, voice.preferred))

    def _records_behind(self, voice: _Voice) -> int:
        if voice.claim is None:
            return 1
        return int(self._db.execute("SELECT count(*) FROM claimants WHERE claim = ?", (voice.claim,)).fetchone()[0])
