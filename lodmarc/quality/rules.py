"""This module lists every kind of finding, with its group and severity."""

import difflib
from collections.abc import Iterable
from enum import Enum
from typing import Literal, NamedTuple, get_args

from lodmarc.errors import UsageError

Severity = Literal["error", "warning", "notice"]
Group = Literal["structure", "numbers", "links", "headings", "online", "graph"]

SEVERITIES: tuple[Severity, ...] = get_args(Severity)  # the gravest first


class Rule(Enum):
    UNREADABLE_RECORD = "structure", "error", "Record that cannot be read"
    DUPLICATE_CONTROL_NUMBER = "structure", "error", "Control number used twice"
    MISSING_FIELD = "structure", "error", "Required field is missing"
    REPEATED_FIELD = "structure", "error", "Field that must not be repeated"
    WRONG_LENGTH = "structure", "error", "Fixed field of the wrong length"
    BROKEN_EMBEDDED_FIELD = "structure", "error", "Empty or malformed embedded field"
    REPAIRED_RECORD = "structure", "warning", "Record that was repaired when it was read"
    DOUBTFUL_ENCODING = "structure", "warning", "Doubtful encoding or garbled text"
    UNDEFINED_FIELD = "structure", "warning", "Field that the format does not define"
    UNDEFINED_SUBFIELD = "structure", "warning", "Subfield that the field does not have"
    REPEATED_SUBFIELD = "structure", "warning", "Subfield that must not be repeated"
    BAD_INDICATOR = "structure", "warning", "Indicator that the field does not have"
    UNKNOWN_CODE = "structure", "warning", "Code that is not in its list"
    UNPAIRED_SCRIPT = "structure", "warning", "Field in another script without its partner"

    BAD_ISBN = "numbers", "error", "Invalid ISBN"
    BAD_ISSN = "numbers", "error", "Invalid ISSN"
    BAD_GND_NUMBER = "numbers", "error", "Invalid GND number"
    MISPLACED_NUMBER = "numbers", "error", "Number in the wrong field"

    CIRCULAR_LINK = "links", "error", "Links that run in a circle"
    AMBIGUOUS_LINK = "links", "warning", "Link that fits several records"
    DANGLING_LINK = "links", "warning", "Link to a record that is not there"
    OLDER_SUCCESSOR = "links", "warning", "Successor that is older than its predecessor"
    DANGLING_IN_EXTRACT = "links", "notice", "Link to a record that is not in this part of the catalogue"
    ONE_SIDED_LINK = "links", "notice", "Link without a link back"
    DOUBTFUL_AGENTS = "links", "notice", "Two names that may or may not be one agent"
    DOUBTFUL_WORKS = "links", "notice", "Two records that may or may not be one work"
    DOUBTFUL_MATCH = "links", "notice", "Heading that may or may not mean an entry of an authority file"

    CONFLICTING_NAMES = "headings", "warning", "One authority number under different names"
    LARGE_CLUSTER = "headings", "warning", "Suspiciously many records grouped as one work"
    UNKNOWN_DESIGNATOR = "headings", "notice", "Role or relationship that is not recognised"
    NO_AUTHORITY_NUMBER = "headings", "notice", "Name with no authority number"

    BAD_URL = "online", "warning", "Address that is not a URL"
    ONLINE_WITHOUT_URL = "online", "warning", "Online resource with no address"
    ONLINE_CODED_WRONGLY = "online", "warning", "Online resource whose leader or 008 does not fit it"
    ONLINE_WITHOUT_006 = "online", "notice", "Online resource with no 006 for a computer file"
    ONLINE_WITHOUT_007 = "online", "notice", "Online resource with no 007 for remote access"
    NO_SOURCE_OF_TITLE = "online", "notice", "Online resource with no note on the source of its title"
    NO_OTHER_FORM_NOTE = "online", "notice", "Other form that is linked but not explained"
    FILE_CHARACTERISTICS = "online", "notice", "File characteristics in 256"

    SHAPE_VIOLATION = "graph", "error", "Linked data that breaks lodmarc's own rules for it"

    def __init__(self, group: Group, severity: Severity, title: str) -> None:
        self.group = group
        self.severity = severity
        self.title = title
        self.key = self.name.lower().replace("_", "-")

    def reaches(self, severity: Severity) -> bool:
        return SEVERITIES.index(self.severity) <= SEVERITIES.index(severity)


# The findings of these rules are questions for a cataloguer, and come with the most useful first.
DOUBTS = (Rule.DOUBTFUL_AGENTS, Rule.DOUBTFUL_WORKS, Rule.DOUBTFUL_MATCH)


class Fault(NamedTuple):
    rule: Rule
    field: str  # such as "245", "020$a" or "008/35-37"
    value: str
    remedy: str


def rules_named(names: Iterable[str], where: str) -> frozenset[Rule]:
    """Each name is that of a rule, of a group or of a severity."""
    found: set[Rule] = set()
    for name in names:
        meant = {rule for rule in Rule if name in (rule.key, rule.group, rule.severity)}
        if not meant:
            near = difflib.get_close_matches(name, [*(rule.key for rule in Rule), *get_args(Group), *SEVERITIES], 1)
            remedy = f"Did you mean {near[0]}?" if near else "`lodmarc check --list-rules` lists them."
            raise UsageError(f"{where} names {name!r}, and there is no such rule. {remedy}")
        found |= meant
    return frozenset(found)
