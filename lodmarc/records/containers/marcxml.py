"""One record of MARCXML or MarcXchange, with any namespace or none.

A record that is not regular is read tag by tag, which also survives what an XML parser must refuse.
"""

import re

from lodmarc.records import limits
from lodmarc.records.containers import xml_dialects
from lodmarc.records.containers.xml_regular import read_regular
from lodmarc.records.containers.xml_text import attributes_in, resolved
from lodmarc.records.draft import Draft, Parsed, UnreadableError
from lodmarc.records.fields import mended_record
from lodmarc.records.model import Field

NAME = "marcxml"

_MALFORMED = "XML that is not well-formed was read tag by tag"
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)|<\?[^<>]*>|<!\[CDATA\[(?P<cdata>.*?)(?:\]\]>|\Z)"
    r"""|<(?P<closing>/?)(?:[\w.-]++:)?(?P<name>[A-Za-z_][\w.-]*+)(?P<rest>(?:"[^"<]*"|'[^'<]*'|[^<>])*+)>"""
    r"|(?P<text>[^<]+|<)",
    re.DOTALL,
)
_PARTS = ("leader", "controlfield", "datafield", "subfield")


def parse(data: bytes, draft: Draft) -> Parsed:
    text = draft.decode(data)
    return read_regular(text, draft) or read_tag_by_tag(text, draft)


def read_tag_by_tag(text: str, draft: Draft) -> Parsed:
    builder = _Builder(draft)
    is_dialect = "datafield" not in text and xml_dialects.is_used_in(text)
    for token in _TOKEN.finditer(text):
        if name := token["name"]:
            attributes = {key: resolved(value, draft) for key, value in attributes_in(token["rest"]).items()}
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
            builder.add(token["cdata"] or resolved(token["text"] or "", draft))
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
