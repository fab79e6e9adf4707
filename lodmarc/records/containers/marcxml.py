"""One record of MARCXML or MarcXchange, with any namespace or none.

A regular record is read by patterns, several times as fast as by an XML parser. Any other is read tag by tag, which
also survives what an XML parser must refuse. Neither way knows of DTDs, so no entity is ever fetched or expanded.
"""

import re
import sys
from collections.abc import Callable
from functools import lru_cache
from html.entities import html5
from typing import Any

from lodmarc.records import limits
from lodmarc.records.containers import xml_dialects
from lodmarc.records.draft import Draft, Parsed, UnreadableError
from lodmarc.records.fields import mended_record
from lodmarc.records.model import Field

NAME = "marcxml"

_MALFORMED = "XML that is not well-formed was read tag by tag"
_START = re.compile(r"<((?:[\w.-]+:)?)record[^<>]*>\s*(?:<\1leader>([ -%'-;=-~]{24})</\1leader>)?")
_ATTRIBUTES = re.compile(r"""(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_REGULAR_HEAD = re.compile(r"(?!00)[0-9A-Za-z]{3}\|[0-9a-z ]\|[0-9a-z ]")
_REFERENCE = re.compile(r"(&(?:#[0-9]{1,8};|#[xX][0-9A-Fa-f]{1,8};|\w{1,32};)?)")
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)|<\?[^<>]*>|<!\[CDATA\[(?P<cdata>.*?)(?:\]\]>|\Z)"
    r"""|<(?P<closing>/?)(?:[\w.-]++:)?(?P<name>[A-Za-z_][\w.-]*+)(?P<rest>(?:"[^"<]*"|'[^'<]*'|[^<>])*+)>"""
    r"|(?P<text>[^<]+|<)",
    re.DOTALL,
)
_PARTS = ("leader", "controlfield", "datafield", "subfield")

_FindAll = Callable[[str], list[Any]]


def parse(data: bytes, draft: Draft) -> Parsed:
    text = draft.decode(data)
    return read_regular(text, draft) or read_tag_by_tag(text, draft)


def read_regular(text: str, draft: Draft) -> Parsed | None:
    """None unless the patterns account for every tag."""
    start = _START.match(text)
    if not start or not start[2]:
        return None
    fields_in, subfields_in = _patterns(start[1])
    fields, elements = [], 2
    for control_tag, data, attributes, body in fields_in(text):
        if control_tag:
            fields.append(Field(control_tag, " ", " ", [], _value(data, draft)))
            continue
        head = _HEADS[attributes]
        if head is None:
            return None
        subfields = subfields_in(body)
        if "&" in body or not body.isascii():
            subfields = [
                (code, value if value.isascii() and "&" not in value else _value(value, draft))
                for code, value in subfields
            ]
        elements += len(subfields)
        fields.append(Field(head[0], head[1], head[2], subfields))
    return (start[2], fields) if text.count("<") == 2 * (elements + len(fields)) else None


@lru_cache(maxsize=16)
def _patterns(prefix: str) -> tuple[_FindAll, _FindAll]:
    p = re.escape(prefix)
    fields = (
        rf'<{p}(?:controlfield tag="(00[0-9A-Za-z])">([^<]*+)</{p}controlfield>|datafield ([^<>]*+)>\s*+'
        rf'((?:<{p}subfield code="[0-9A-Za-z]">[^<\x00-\x1f\x7f]*+</{p}subfield>\s*+)++)</{p}datafield>)'
    )
    return re.compile(fields).findall, re.compile(rf'<{p}subfield code="(.)">([^<]*)').findall


class _Heads(dict[str, tuple[str, str, str] | None]):
    """From a field's attributes to its tag and indicators, if they are regular."""

    def __missing__(self, text: str) -> tuple[str, str, str] | None:
        if len(self) >= 4096:
            self.clear()
        attributes = _attributes(text)
        head = attributes.get("tag", ""), attributes.get("ind1", ""), attributes.get("ind2", "")
        found = self[text] = head if _REGULAR_HEAD.fullmatch("|".join(head)) else None
        return found


_HEADS = _Heads()


def _attributes(text: str) -> dict[str, str]:
    return {
        name.rpartition(":")[2]: double or single or bare for name, double, single, bare in _ATTRIBUTES.findall(text)
    }


def _value(text: str, draft: Draft) -> str:
    return draft.clean(_resolved(text, draft) if "&" in text else text)


def _resolved(text: str, draft: Draft) -> str:
    parts = _REFERENCE.split(text)
    references = parts[1::2]
    characters = list(map(_character, references))
    if not all(characters):
        draft.repair("an unescaped ampersand or an undefined entity was kept as text")
        characters = [character or reference for character, reference in zip(characters, references, strict=True)]
    parts[1::2] = characters
    return "".join(parts)


@lru_cache(maxsize=4096)
def _character(reference: str) -> str:
    if not reference.startswith("&#"):
        return html5.get(reference[1:], "")
    number = int(reference[3:-1], 16) if reference[2] in "xX" else int(reference[2:-1])
    return chr(number) if number <= sys.maxunicode else "\ufffd"


def read_tag_by_tag(text: str, draft: Draft) -> Parsed:
    builder = _Builder(draft)
    is_dialect = "datafield" not in text and xml_dialects.is_used_in(text)
    for token in _TOKEN.finditer(text):
        if name := token["name"]:
            attributes = {key: _resolved(value, draft) for key, value in _attributes(token["rest"]).items()}
            if is_dialect:
                name, attributes = xml_dialects.as_marcxml(name, attributes)
            if not token["closing"]:
                builder.open(name, attributes)
            if token["closing"] or token["rest"].endswith("/"):
                builder.close(name)
        elif token["text"] == "<":
            draft.repair(_MALFORMED)
            builder.add("<")
        else:
            builder.add(token["cdata"] or _resolved(token["text"] or "", draft))
    return builder.finish()


class _Builder:
    """The start tag of a field or subfield ends whatever was left open before it."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._open: list[str] = []
        self._leader = ""
        self._fields: list[Field] = []
        self._code = ""
        self._text: list[str] = []

    def open(self, name: str, attributes: dict[str, str]) -> None:
        is_embedded = "embeddeddata" in self._open
        if name in _PARTS:
            self._make_room_for(name, is_embedded)
        if name == "subfield":
            self._code = attributes.get("code", "")
        elif name == "oai_marc":
            self._leader = xml_dialects.leader_of(attributes)
        elif name in ("controlfield", "datafield"):
            blank = " " if name == "controlfield" else ""
            field = Field(attributes.get("tag", ""), attributes.get("ind1", blank), attributes.get("ind2", blank), [])
            if is_embedded and self._fields:
                # MarcXchange nests what UNIMARC writes as $1.
                indicators = "" if blank else f"{field.ind1:1}{field.ind2:1}"
                self._fields[-1].subfields.append(("1", field.tag + indicators))
                name = f"embedded {name}"
            else:
                self._fields.append(field)
        self._open.append(name)
        if len(self._open) > limits.ELEMENT_DEPTH:
            raise UnreadableError(f"Elements are nested over {limits.ELEMENT_DEPTH} deep, the limit. Mend the XML.")

    def _make_room_for(self, name: str, is_embedded: bool) -> None:
        rivals = _PARTS if name != "subfield" and not is_embedded else ("leader", "subfield")
        while any(rival in self._open for rival in rivals):
            self._draft.repair(_MALFORMED)
            self._end()
        if name == "subfield" and "datafield" not in self._open and "controlfield" not in self._open:
            self._draft.repair(_MALFORMED)
            self.open("datafield", {})
        self._keep_loose_text()

    def close(self, name: str) -> None:
        name = f"embedded {name}" if f"embedded {name}" in self._open else name
        if self._open[-1:] != [name]:
            self._draft.repair(_MALFORMED)
            if name not in self._open:
                # A misspelt end tag still ends the text before it.
                if self._open and self._open[-1] in ("leader", "controlfield", "subfield"):
                    self._end()
                return
        while self._end() != name:
            pass

    def add(self, text: str) -> None:
        if any(part in self._open for part in _PARTS):
            self._text.append(text)

    def finish(self) -> Parsed:
        while self._open:
            self._draft.repair(_MALFORMED)
            self._end()
        if self._draft.piece.deleted and not self._fields:
            return "", []
        return mended_record(self._leader, self._fields, self._draft)

    def _end(self) -> str:
        name = self._open.pop()
        if name == "leader":
            self._leader = self._take()
        elif name == "subfield":
            self._fields[-1].subfields.append((self._code, self._take()))
        elif name == "embedded controlfield":
            code, tag = self._fields[-1].subfields.pop()
            self._fields[-1].subfields.append((code, tag + self._take()))
        elif name == "controlfield":
            self._fields[-1].data += self._take()
        elif name == "datafield":
            self._keep_loose_text()
        return name

    def _keep_loose_text(self) -> None:
        if (text := self._take()).strip() and self._fields:
            self._fields[-1].data += text

    def _take(self) -> str:
        text = "".join(self._text)
        self._text.clear()
        return text
