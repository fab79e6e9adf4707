"""A rule says what becomes of a field, and has an example that runs as a test. This module declares rules."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal, NamedTuple, get_args

from lodmarc.mapping.output import RuleOutput
from lodmarc.mapping.parts import Part
from lodmarc.records.model import Field, Kind, Record

FieldFunction = Callable[[RuleOutput, Field], None]
RecordFunction = Callable[[RuleOutput, Record], None]
Kinds = tuple[Kind, ...]
Target = Literal["work", "instance", "hub", "item", "described"]

BIBLIOGRAPHIC: Kinds = ("bibliographic",)
HOLDINGS: Kinds = ("holdings",)
AUTHORITY: Kinds = ("authority",)


class Entry(NamedTuple):
    """An entry is a rule as the mapping reference shows it."""

    tags: tuple[str, ...]
    title: str
    subfields: str  # those that it maps
    kinds: Kinds
    example: str  # fields in line notation
    gives: str  # a SPARQL pattern that the example matches, with ?work, ?instance and ?hub bound


class FieldRule(NamedTuple):
    entry: Entry
    function: FieldFunction
    ind1: str = ""  # the indicators to which it applies; empty for all
    ind2: str = ""

    def applies_to(self, tag: str, ind1: str, ind2: str) -> bool:
        return tag in self.entry.tags and ind1 in (self.ind1 or ind1) and ind2 in (self.ind2 or ind2)


class RecordRule(NamedTuple):
    entry: Entry
    function: RecordFunction


class Omission(NamedTuple):
    tags: tuple[str, ...]  # X stands for any digit
    subfields: str  # empty for the whole field
    reason: str
    kinds: Kinds

    def covers(self, tag: str) -> bool:
        return bool(re.fullmatch("|".join(self.tags).replace("X", r"\d"), tag))


@dataclass
class RuleSet:
    field_rules: list[FieldRule] = field(default_factory=list)
    record_rules: list[RecordRule] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    replaced: dict[Kind, set[str]] = field(default_factory=dict)  # the tags whose built-in rules do not run

    def for_kind(self, kind: Kind) -> "RuleSet":
        return RuleSet(
            [rule for rule in self.field_rules if kind in rule.entry.kinds],
            [rule for rule in self.record_rules if kind in rule.entry.kinds],
            [omission for omission in self.omissions if kind in omission.kinds],
        )

    def without(self, tags: set[str]) -> "RuleSet":
        """Takes these tags from the field rules and omissions, and leaves out each record rule that has no other."""
        return RuleSet(
            [
                rule._replace(entry=rule.entry._replace(tags=_others(rule.entry.tags, tags)))
                for rule in self.field_rules
            ],
            [rule for rule in self.record_rules if not tags.issuperset(rule.entry.tags)],
            [omission._replace(tags=_others(omission.tags, tags)) for omission in self.omissions],
        )

    def __add__(self, other: "RuleSet") -> "RuleSet":
        return RuleSet(
            self.field_rules + other.field_rules,
            self.record_rules + other.record_rules,
            self.omissions + other.omissions,
        )


def _others(tags: tuple[str, ...], unwanted: set[str]) -> tuple[str, ...]:
    return tuple(tag for tag in tags if tag not in unwanted)


BUILT_IN = RuleSet()
FIELD_RULES, RECORD_RULES, OMISSIONS = BUILT_IN.field_rules, BUILT_IN.record_rules, BUILT_IN.omissions
_declared = ContextVar("declared", default=BUILT_IN)


@contextmanager
def collecting() -> Iterator[RuleSet]:
    """What is declared inside this block goes to a new set, and not to the built-in rules."""
    token = _declared.set(RuleSet())
    try:
        yield _declared.get()
    finally:
        _declared.reset(token)


def rule(
    tags: str,
    title: str,
    on: Target,
    *parts: Part,
    example: str,
    gives: str,
    ind1: str = "",
    ind2: str = "",
    kinds: Kinds = BIBLIOGRAPHIC,
) -> None:
    """Declares a rule that states its parts on one of the record's resources."""
    if on not in get_args(Target):
        raise ValueError(f"a rule cannot be on {on!r}, but only on one of: {', '.join(get_args(Target))}")
    node_of = RuleOutput.item if on == "item" else attrgetter(on)

    def apply(out: RuleOutput, field: Field) -> None:
        node = node_of(out)
        for part in parts:
            part.apply(out, node, field)

    subfields = "".join(dict.fromkeys("".join(part.codes for part in parts)))
    field_rule(tags, title, subfields, example=example, gives=gives, ind1=ind1, ind2=ind2, kinds=kinds)(apply)


def field_rule(
    tags: str,
    title: str,
    subfields: str,
    *,
    example: str,
    gives: str,
    ind1: str = "",
    ind2: str = "",
    kinds: Kinds = BIBLIOGRAPHIC,
) -> Callable[[FieldFunction], FieldFunction]:
    """Declares a function that maps these subfields of each such field. It finds the other fields in `out.record`."""

    def declare(function: FieldFunction) -> FieldFunction:
        entry = Entry(_tags(tags), title, subfields, kinds, example, gives)
        _declared.get().field_rules.append(FieldRule(entry, function, ind1.replace("#", " "), ind2.replace("#", " ")))
        return function

    return declare


def record_rule(
    tags: str, title: str, subfields: str = "", *, example: str, gives: str, kinds: Kinds = BIBLIOGRAPHIC
) -> Callable[[RecordFunction], RecordFunction]:
    """Declares a function that runs once for each record, after the field rules, whose facts it finds in `out.facts`.

    It names the subfields that it maps itself, so that the others are reported as not mapped.
    """

    def declare(function: RecordFunction) -> RecordFunction:
        entry = Entry(_tags(tags), title, subfields, kinds, example, gives)
        _declared.get().record_rules.append(RecordRule(entry, function))
        return function

    return declare


def omit(tags: str, subfields: str = "", *, reason: str, kinds: Kinds = BIBLIOGRAPHIC) -> None:
    """Declares what is left out on purpose, and so is not reported as not mapped."""
    _declared.get().omissions.append(Omission(_tags(tags), subfields, reason, kinds))


def replace(tags: str, *, kinds: Kinds = BIBLIOGRAPHIC) -> None:
    """Declares that the built-in rules for these tags do not run, so that a library's own take their place."""
    for kind in kinds:
        _declared.get().replaced.setdefault(kind, set()).update(_tags(tags))


def _tags(text: str) -> tuple[str, ...]:
    tags = tuple(text.split())
    if not tags or not all(len(tag) == 3 and tag.isalnum() for tag in tags):
        raise ValueError(f"{text!r} is no list of tags, which have three characters each and stand a space apart")
    return tags
