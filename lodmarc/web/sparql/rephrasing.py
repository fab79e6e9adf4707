"""This module rephrases patterns that Virtuoso answers wrongly or slowly. The new ones mean the same in any store."""

from dataclasses import replace

from lodmarc.web.sparql.syntax.parser import parse
from lodmarc.web.sparql.syntax.scope import certain, is_aggregated
from lodmarc.web.sparql.syntax.tree import (
    Element,
    Group,
    Minus,
    Node,
    Optional,
    Select,
    Triple,
    Union,
    is_variable,
    is_volatile,
    nodes_in,
)
from lodmarc.web.sparql.syntax.writing import query_text
from lodmarc.web.sparql.tokens import tokens_of


def rephrased(query: str) -> str:
    """A query without such a pattern stays as it was written."""
    if (parsed := parse(query)) is None:
        return query
    select = _select(parsed.select, is_ask=parsed.head == "ASK")
    return query if select == parsed.select else query_text(replace(parsed, select=select))


def _select(select: Select, is_ask: bool = False) -> Select:
    is_plain = not (select.group_by or select.having) and all(isinstance(column, str) for column in select.columns)
    is_set = select.modifier == "DISTINCT" or (is_ask and not select.offset)
    where = _group(select.where, may_repeat=is_set and is_plain and not is_volatile(select))
    return _with_values_inside(replace(select, where=where))


def _with_values_inside(select: Select) -> Select:
    """Virtuoso finds every row before it looks at a VALUES that follows the pattern, but starts from one inside it.

    If the pattern always binds its variables, no filter can see whether it stands inside or outside.
    """
    where, values = select.where, select.values
    if not values or is_aggregated(select) or select.having or not certain(where).issuperset(values.variables):
        return select
    return replace(select, where=replace(where, elements=(*where.elements, values)), values=None)


def _group(group: Group, may_repeat: bool) -> Group:
    """`may_repeat` says that the answer is the same if a row comes more than once."""
    elements: list[Element] = []
    for element in group.elements:
        match element:
            case Triple() if may_repeat:
                element = _with_cycles(element)
            case Optional(inner):
                element = Optional(_with_filtered_variables(_group(inner, may_repeat), elements))
            case Minus(inner):
                element = Minus(_group(inner, may_repeat))
            case Union(groups):
                element = Union(tuple(_group(inner, may_repeat) for inner in groups))
            case Group():
                element = _group(element, may_repeat)
            case Select():
                element = _select(element)
        elements.append(element)
    return replace(group, elements=tuple(elements))


def _with_filtered_variables(optional: Group, before: list[Element]) -> Group:
    """Virtuoso misreads the FILTER of an OPTIONAL if it has a variable that only the pattern outside binds.

    So a triple that binds the variable is repeated inside. Every row from outside matches it exactly once.
    """
    outside = _variables(*optional.filters) - _variables(*optional.elements)
    repeated = []
    for element in before:
        if isinstance(element, Triple) and not element.is_path and outside & _variables(element):
            outside -= _variables(element)
            repeated.append(element)
    return replace(optional, elements=(*optional.elements, *repeated))


def _with_cycles(triple: Triple) -> Triple:
    """Virtuoso's `p+` never returns to where it began, but `p/p*` does."""
    if not (triple.is_path and triple.predicate.endswith("+)")):
        return triple
    step, depth = triple.predicate[1:-2], 0
    for _, text in tokens_of(step):
        depth += (text == "(") - (text == ")")
        if text == "|" and not depth:
            return triple  # The sign belongs to the last of several alternatives.
    return replace(triple, predicate=f"({step}/{step}*)")


def _variables(*nodes: Node) -> set[Node]:
    return {part for node in nodes for part in nodes_in(node) if is_variable(part)}
