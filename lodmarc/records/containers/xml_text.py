"""Attributes and character references. No DTD is known, so no entity is ever fetched or expanded."""

import re
import sys
from functools import lru_cache
from html.entities import html5

from lodmarc.records.draft import Draft

_ATTRIBUTES = re.compile(r"""(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_REFERENCE = re.compile(r"(&(?:#[0-9]{1,8};|#[xX][0-9A-Fa-f]{1,8};|\w{1,32};)?)")


def attributes_in(tag: str) -> dict[str, str]:
    return {
        name.rpartition(":")[2]: double or single or bare for name, double, single, bare in _ATTRIBUTES.findall(tag)
    }


def resolved(text: str, draft: Draft) -> str:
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
