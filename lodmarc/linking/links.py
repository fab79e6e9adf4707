"""Finds the record that each link names, and finds it again whenever a record with one of its keys comes or goes."""

import json
import sqlite3
from collections import Counter
from typing import NamedTuple

from lodmarc.linking.record_keys import keys_of_holdings_title, keys_of_link
from lodmarc.mapping.result import Mapped
from lodmarc.records.model import Record

HOLDINGS_TAG = "004"
# A key that more records have names none of them, so no more are fetched.
_CANDIDATES = 20
_OUTCOMES = {"former-number": "number", "serial-issn": "issn"}


class StatedLink(NamedTuple):
    tag: str
    name: str
    inverse_name: str
    designator: str
    title: str
    work: str
    detail: str
    keys: list[str]


def links_of(record: Record, mapped: Mapped) -> list[StatedLink]:
    if record.kind == "holdings":
        return [_stated((HOLDINGS_TAG, "itemOf", "hasItem", "", "", "unknown"), keys_of_holdings_title(record))]
    links = []
    for link in mapped.links:
        kind = link.relationship
        columns = (link.source.tag, kind.name, kind.inverse_name, link.designator, link.title, kind.work)
        links.append(_stated(columns, keys_of_link(link.source, record)))
    return links


def link_figures(db: sqlite3.Connection) -> tuple[Counter[str], int]:
    """The links between records by outcome, and the number of holdings records that wait for their title."""
    outcomes: Counter[str] = Counter()
    waiting = 0
    query = "SELECT tag = ?, outcome, count(*), count(target) FROM links GROUP BY 1, 2"
    for is_holdings, outcome, count, resolved in db.execute(query, (HOLDINGS_TAG,)):
        if is_holdings:
            waiting += count - resolved
        else:
            outcomes[outcome] = count
    return outcomes, waiting


def _stated(columns: tuple[str, str, str, str, str, str], ways: dict[str, list[str]]) -> StatedLink:
    return StatedLink(*columns, json.dumps({"ways": ways}), [key for keys in ways.values() for key in keys])


class LinkIndex:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._unsettled: set[int] = set()
        self._unsettled_keys: set[str] = set()
        self._changed: set[int] = set()  # records at either end of a link that came, went or moved

    def add(self, record: int, keys: list[str], links: list[StatedLink]) -> None:
        self._db.executemany("INSERT INTO record_keys VALUES (?, ?)", [(key, record) for key in keys])
        if links:
            self._db.executemany(
                "INSERT INTO links VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, 'outside')",
                [(record, position, *link[:-1]) for position, link in enumerate(links)],
            )
            if named := {key for link in links for key in link.keys}:
                self._db.executemany("INSERT INTO link_keys VALUES (?, ?)", [(key, record) for key in named])
                self._unsettled.add(record)

    def remove(self, record: int) -> None:
        self.unsettle_links_to(record)
        targets = self._db.execute("SELECT target FROM links WHERE record = ? AND target IS NOT NULL", (record,))
        self._changed.update(target for (target,) in targets)
        for table in ("record_keys", "link_keys", "links"):
            self._db.execute(f"DELETE FROM {table} WHERE record = ?", (record,))

    def unsettle_links_to(self, record: int) -> None:
        """By key and not yet by link, since thousands of records may both have a key and link to it."""
        keys = self._db.execute("SELECT key FROM record_keys WHERE record = ?", (record,))
        self._unsettled_keys.update(key for (key,) in keys)

    def resolve(self) -> set[int]:
        """Gives the records whose links, outgoing or incoming, have changed."""
        for key in self._unsettled_keys:
            self._unsettled.update(n for (n,) in self._db.execute("SELECT record FROM link_keys WHERE key = ?", (key,)))
        query = """SELECT l.position, l.work, l.detail, l.target, l.outcome, r.source, r.agency
                   FROM links l JOIN records r ON r.n = l.record WHERE l.record = ?"""
        for record in sorted(self._unsettled):
            for position, work, detail, *before, source, agency in self._db.execute(query, (record,)).fetchall():
                after = self._target(record, source, agency, work, json.loads(detail)["ways"])
                if after != tuple(before):
                    update = "UPDATE links SET target = ?, outcome = ? WHERE record = ? AND position = ?"
                    self._db.execute(update, (*after, record, position))
                if after[0] != before[0]:
                    self._changed.update(end for end in (record, before[0], after[0]) if end is not None)
        return self._changed

    def neighbours(self, record: int) -> list[int]:
        query = """SELECT target FROM links WHERE record = ?1 AND target IS NOT NULL
                   UNION SELECT record FROM links WHERE target = ?1"""
        return [other for (other,) in self._db.execute(query, (record,))]

    def _target(
        self, record: int, source: str, agency: str, work: str, ways: dict[str, list[str]]
    ) -> tuple[int | None, str]:
        outcome = "outside"
        candidates: set[int] = set()
        for way, keys in ways.items():
            found = {owner for key in keys for owner in self._owners(key, source, agency)}
            if len(found) >= _CANDIDATES or (candidates and way == "key-title"):
                return None, "ambiguous"
            if record in found:
                found.remove(record)
                # What shares this record's own number is another form of it, and no other relation.
                if work != "same" or way == "key-title" or not found:
                    outcome = "ambiguous" if found or candidates else "itself"
                    continue
            candidates = candidates & found or candidates or found
            if len(candidates) == 1:
                (target,) = candidates
                if way == "key-title" and self._contradicts(target, ways):
                    return None, outcome
                return target, _OUTCOMES.get(way, way)
        return None, "ambiguous" if candidates else outcome

    def _owners(self, key: str, source: str, agency: str) -> list[int]:
        if key.startswith("id:"):
            query = """SELECT k.record FROM record_keys k JOIN records r ON r.n = k.record
                       WHERE k.key = ? AND r.source = ? AND (?3 = '' OR r.agency IN ('', ?3))"""
            return [owner for (owner,) in self._db.execute(query, (key, source, agency))]
        query = "SELECT record FROM record_keys WHERE key = ? LIMIT ?"
        return [owner for (owner,) in self._db.execute(query, (key, _CANDIDATES))]

    def _contradicts(self, target: int, ways: dict[str, list[str]]) -> bool:
        """The link gives an ISSN or an agency's number, and the record of that title has another."""
        series = {_series_of(key) for way in ("number", "issn") for key in ways.get(way, ())}
        own = self._db.execute("SELECT key FROM record_keys WHERE record = ?", (target,))
        return any(_series_of(key) in series for (key,) in own)


def _series_of(key: str) -> str:
    return key.partition(")" if key.startswith("number:") else ":")[0]
