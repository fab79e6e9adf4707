"""A MARC record as light objects: the hot path makes millions, and pymarc's cost several times as much.

Text is in NFC and has no control characters but the non-sort marks, which are always U+0098 and U+009C.
"""

import re
from collections.abc import Callable
from typing import Literal

from msgspec import Struct

Flavour = Literal["marc21", "unimarc"]
Kind = Literal["bibliographic", "authority", "holdings"]

NON_SORT_BEGIN = "\x98"
NON_SORT_END = "\x9c"
SUBFIELD_MARK = "\x1f"

_subfields_in = re.compile(f"{SUBFIELD_MARK}(.)([^{SUBFIELD_MARK}]*)", re.DOTALL).findall


class Field(Struct, gc=False):
    """A control field has `data`; a data field has one-character indicators and (code, text) subfields."""

    tag: str
    ind1: str
    ind2: str
    subfields: list[tuple[str, str]]
    data: str = ""

    @classmethod
    def control(cls, tag: str, data: str) -> "Field":
        return cls(tag, " ", " ", [], data)

    @staticmethod
    def unpacked(text: str) -> "Field":
        if SUBFIELD_MARK in text:
            return Field(text[:3], text[3], text[4], _subfields_in(text))
        return Field(text[:3], text[3], text[4], [], text[5:])

    def packed(self) -> str:
        """The tag and the indicators; then the data, or each subfield as a mark, its code and its text."""
        head = f"{self.tag}{self.ind1}{self.ind2}"
        if not self.subfields:
            return head + self.data
        return SUBFIELD_MARK.join([head, *[code + text for code, text in self.subfields]])

    def with_subfields(self, subfields: list[tuple[str, str]]) -> "Field":
        return Field(self.tag, self.ind1, self.ind2, subfields, self.data)

    def first(self, code: str) -> str:
        for found, text in self.subfields:
            if found == code:
                return text
        return ""

    def values(self, codes: str) -> list[str]:
        """The text of each subfield that has one of these codes, in the field's order."""
        found = []
        for code, text in self.subfields:  # a comprehension costs more than these few turns
            if code in codes:
                found.append(text)
        return found


class FieldTexts(Struct, gc=False):
    """Fields as text, in any syntax in which equal texts give equal fields. Many are never needed as objects."""

    tags: list[str]
    texts: list[str]
    parse: Callable[[str], Field]
    parsed: dict[int, Field]  # by place; `parse` need not know the syntax of these

    @staticmethod
    def of_packed(texts: list[str]) -> "FieldTexts":
        return FieldTexts([text[:3] for text in texts], texts, Field.unpacked, {})

    @staticmethod
    def of(fields: list[Field]) -> "FieldTexts":
        tags, texts = [field.tag for field in fields], [field.packed() for field in fields]
        return FieldTexts(tags, texts, Field.unpacked, dict(enumerate(fields)))

    def at(self, place: int) -> Field:
        if (field := self.parsed.get(place)) is None:
            field = self.parsed[place] = self.parse(self.texts[place])
        return field


class Record:
    """The leader has 24 characters, and says nothing of the container: its lengths are zeros.

    Fields that come as text are parsed when they are asked for. To change one, take it from `fields`, which parses
    them all and lets go of the text.
    """

    __slots__ = ("_fields", "_places", "_texts", "flavour", "kind", "leader")

    def __init__(
        self, leader: str, fields: list[Field] | FieldTexts, flavour: Flavour = "marc21", kind: Kind = "bibliographic"
    ) -> None:
        self.leader = leader
        self.flavour = flavour
        self.kind = kind
        self._texts: FieldTexts | None = None
        if isinstance(fields, list):
            self._fields = fields
            return
        places: dict[str, list[int]] = {}
        for place, tag in enumerate(fields.tags):
            if tag in places:
                places[tag].append(place)
            else:
                places[tag] = [place]
        self._texts, self._places = fields, places

    @property
    def fields(self) -> list[Field]:
        if self._texts is not None:
            self.fields = [*map(self._texts.at, range(len(self._texts.tags)))]
        return self._fields

    @fields.setter
    def fields(self, fields: list[Field]) -> None:
        self._fields, self._texts = fields, None

    @property
    def deleted(self) -> bool:
        return self.leader[5] == "d"

    @property
    def is_empty(self) -> bool:
        return not (self._fields if self._texts is None else self._places)

    def texts(self) -> FieldTexts:
        return FieldTexts.of(self._fields) if self._texts is None else self._texts

    def packed_fields(self) -> list[str]:
        if self._texts is not None and self._texts.parse is Field.unpacked:
            return self._texts.texts
        return [field.packed() for field in self.fields]

    def with_fields(self, fields: list[Field]) -> "Record":
        return Record(self.leader, fields, self.flavour, self.kind)

    def has(self, tag: str) -> bool:
        return self.first(tag) is not None if self._texts is None else tag in self._places

    def first(self, tag: str) -> Field | None:
        if self._texts is not None:
            return self._texts.at(self._places[tag][0]) if tag in self._places else None
        for field in self._fields:
            if field.tag == tag:
                return field
        return None

    def all(self, *tags: str) -> list[Field]:
        if self._texts is None:
            return [field for field in self._fields if field.tag in tags]
        places: list[int] = []
        for tag in tags:
            if tag in self._places:
                places += self._places[tag]
        if len(places) > 1:
            return [*map(self._texts.at, sorted(places))]
        return [self._texts.at(places[0])] if places else []

    def control(self, tag: str) -> str:
        field = self.first(tag)
        return field.data if field else ""

    def fixed_data(self) -> str:
        """The 008. Of several it is the fullest, since some systems put a nearly blank one before the true one."""
        found = self.all("008")
        if len(found) == 1:
            return found[0].data
        return max([field.data for field in found], key=lambda data: len(data.replace(" ", "")), default="")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._whole() == other._whole()

    def __repr__(self) -> str:
        return f"Record{self._whole()!r}"

    def _whole(self) -> tuple[str, list[Field], Flavour, Kind]:
        return self.leader, self.fields, self.flavour, self.kind
