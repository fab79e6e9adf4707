"""The parts of a heading as one line of text, with the punctuation that many catalogues leave out."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lodmarc.mapping.text import DIRECTION_MARKS, clean, without_marks
from lodmarc.records.model import Field

Subfields = list[tuple[str, str]]
UNNUMBERED = "[...]"  # what German catalogues give as the number of a part that has none

OPENS_TITLE = "tkpmrlsfo"  # after a name, the first of these subfields begins a title
_BLANKS = f" {DIRECTION_MARKS}"
_REGNAL = re.compile(r" [IVX]+\.$")

# What stands before each subfield when the record gives no punctuation. "(" puts it among the qualifiers.
_PERSON = {"a": ", ", "b": " ", "c": ", ", "d": ", ", "j": ", ", "q": "(", "g": "("}
_BODY = {"a": ". ", "b": ". ", "c": "(", "d": "(", "g": "(", "n": "("}
_MEETING = {"a": ". ", "q": ". ", "e": ". ", "b": ". ", "c": "(", "d": "(", "g": "(", "n": "("}
_NAMES = {"00": _PERSON, "10": _BODY, "11": _MEETING}
TITLE = {"a": ". ", "t": ". ", "p": ". ", "k": ". ", "l": ". ", "s": ". ", "f": ". ", "n": ", ", "m": ", ", "r": ", ",
         "o": "; ", "d": "(", "g": "(", "b": " : ", "c": "("}  # fmt: skip
TERM = {"a": " ", "b": ". ", "c": "(", "d": "(", "g": "(", "s": " "}


def joined(subfields: Iterable[tuple[str, str]], separators: dict[str, str]) -> str:
    """The subfields that have a separator, in their order."""
    label = ""
    supplied = False  # the label ends in brackets of our own
    for code, text in subfields:
        if code not in separators or (text := text.strip(_BLANKS)) in ("", UNNUMBERED):
            continue
        separator = separators[code]
        if label[-2:] == "،,":
            label = label[:-1]
        if not label:
            label = text
        elif separator == "(" and supplied and text[0] != "(":
            label = f"{label[:-1]} : {_qualifier(text)})"
            continue
        elif text[0] in "(,.;:" or label[-1] in ",;:/=،؛，" or label.count("(") > label.count(")"):
            label = f"{label}{'' if text[0] in ',.' else ' '}{text}"
        elif separator == "(":
            label, supplied = f"{label} ({_qualifier(text)})", True
            continue
        elif label[-1] in ".?!" and (separator == ". " or (clean(label) != label and not _REGNAL.search(label))):
            label = f"{label} {text}"
        else:
            label += separator + text
        supplied = False
    return clean(label)


def _qualifier(text: str) -> str:
    return text if text[:-1].isdigit() and len(text) <= 4 and text[-1] == "." else clean(text)


class Access(NamedTuple):
    """A heading in its parts."""

    name: str
    name_subfields: Subfields
    title: str
    title_subfields: Subfields


def access_of(field: Field) -> Access:
    """Of a field that holds a name (X00, X10, X11), a name and a title, or a title (X30, 240, 440)."""
    subfields = field.subfields
    separators = _NAMES.get(field.tag[1:])
    if separators is None:
        return Access("", [], joined(subfields, TITLE), subfields)
    for place, (code, _) in enumerate(subfields):
        if code in OPENS_TITLE:
            name, title = subfields[:place], subfields[place:]
            return Access(without_marks(joined(name, separators)), name, joined(title, TITLE), title)
    return Access(without_marks(joined(subfields, separators)), subfields, "", [])


def without_dates(tag: str, access: Access) -> str:
    if tag[1:] != "00" or access.name_subfields[-1][0] == "a" == access.name_subfields[0][0]:
        return access.name
    return without_marks(joined([pair for pair in access.name_subfields if pair[0] in "abc"], _PERSON)) or access.name
