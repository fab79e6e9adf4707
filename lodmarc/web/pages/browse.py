"""This module serves the A–Z lists and the trees of the classifications. No page reads more than it shows."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, redirect, request
from werkzeug import Response

from lodmarc.rdf.iris import SHARED_KINDS, kind_of
from lodmarc.site.search.browsing.classes import SCHEMES, notation, place_of_typed, way_to
from lodmarc.site.search.browsing.entries import LISTS
from lodmarc.site.search.browsing.reading import AlphabeticalList, Entry, classes_below, first_listed, titles_in_class
from lodmarc.site.search.facets import LISTED
from lodmarc.site.search.tokens import from_user
from lodmarc.translatable import N_
from lodmarc.web.http.context import current_snapshot, link_to
from lodmarc.web.interface.rendering import render_page
from lodmarc.web.interface.translation import current_language
from lodmarc.web.pages.cards import card
from lodmarc.web.pages.class_links import caption
from lodmarc.web.pages.words import resource_label

blueprint = Blueprint("browse", __name__, url_prefix="/browse")

ENTRIES_ON_A_PAGE = 50
_TITLES_OF_A_CLASS = 10
_LONGEST_TEXT = 300
_HEADINGS = {
    "names": N_("Names"),
    "subjects": N_("Subjects"),
    "series": N_("Series titles"),
    "journals": N_("Journals"),
}


class Line(NamedTuple):
    article: str
    label: str
    see: str
    address: str
    titles: int
    more: "Line | None" = None  # the titles that name a series in the same words, but without its heading


class Branch(NamedTuple):
    place: str
    notation: str
    caption: str
    titles: int


@blueprint.get("")
@blueprint.get("/")
def first_list() -> Response:
    return redirect(link_to(f"browse/{LISTS[0]}"))


@blueprint.get(f"/<any({', '.join(LISTS)}):name>")
def alphabetical_list(name: str) -> Response:
    """The page begins at the text `from`. In the links between pages, `at` names one of several equal entries."""
    listed = AlphabeticalList(current_snapshot(), name, current_language())
    text, among_equals = _parameter("from"), _parameter("at")
    key = listed.key_of(text, among_equals)
    entries, earlier = listed.starting_at(key, ENTRIES_ON_A_PAGE + 1), listed.before(key, ENTRIES_ON_A_PAGE)
    is_missing = bool(key) and not among_equals and not (entries and entries[0].key.startswith(key))
    if not entries and earlier:
        entries, earlier = earlier, listed.before(earlier[0].key, ENTRIES_ON_A_PAGE)
    return render_page(
        "browse_list.html",
        name=name,
        heading=_HEADINGS[name],
        typed="" if among_equals else text,
        is_missing=is_missing and len(text) > 1,
        initials=listed.initials(entries[0].key) if entries else [],
        lines=list(_lines(entries[:ENTRIES_ON_A_PAGE])),
        previous=_page_at(earlier[0]) if earlier else "",
        next=_page_at(entries[-1]) if len(entries) > ENTRIES_ON_A_PAGE else "",
    )


def _parameter(name: str) -> str:
    """The page repeats the text, and HTML allows neither a null character nor a lone surrogate."""
    return request.args.get(name, "")[:_LONGEST_TEXT].replace("\0", "").encode(errors="replace").decode()


def _page_at(entry: Entry) -> str:
    text, among_equals = entry.position
    return "?" + urlencode({"from": text[:_LONGEST_TEXT], "at": among_equals})


def _lines(entries: list[Entry]) -> Iterator[Line]:
    for _, group in groupby(entries, lambda entry: entry.words):
        equals = list(group)
        headings = [entry for entry in equals if not entry.see and kind_of(entry.target) == "hub"]
        transcribed = [entry for entry in equals if not entry.see and kind_of(entry.target) == "series"]
        if len(headings) == len(transcribed) == 1:
            yield _line(headings[0])._replace(more=_line(transcribed[0]))
            equals = [entry for entry in equals if entry.see]
        yield from map(_line, equals)


def _line(entry: Entry) -> Line:
    # A genre is not translated here, since it is filed under its English name.
    label, see = (resource_label(entry.target, text, "en") for text in (entry.label, entry.see))
    return Line(label[: entry.article], label[entry.article :], see, _address(entry), entry.titles)


def _address(entry: Entry) -> str:
    if kind_of(entry.target) in SHARED_KINDS:
        return f"{entry.target}.html"
    snapshot = current_snapshot()
    only = snapshot.editions.numbered(first_listed(snapshot, entry.target, 1)[0]) if entry.titles == 1 else None
    is_the_serial = only and only.summary.type == "serial"
    return f"instance/{only.id}.html" if only and is_the_serial else f"search?{LISTED.name}={entry.target}"


@blueprint.get("/classes")
def classifications() -> Response:
    """The scheme that most titles have comes first."""
    schemes = sorted(_branches(""), key=lambda scheme: -scheme.titles)
    return render_page("browse_schemes.html", schemes=[(scheme, _branches(scheme.place)) for scheme in schemes])


@blueprint.get(f"/<any({', '.join(SCHEMES)}):scheme>/", defaults={"code": ""})
@blueprint.get(f"/<any({', '.join(SCHEMES)}):scheme>/<code>")
def one_class(scheme: str, code: str) -> Response:
    """A number that no title has leads to the nearest class above it that has some."""
    snapshot, language, typed = current_snapshot(), current_language(), from_user(_parameter("number")).strip()
    asked = place_of_typed(scheme, typed) if typed else f"{scheme}/{code[:_LONGEST_TEXT]}"
    way = [_branch(place, titles) for place in way_to(asked) if (titles := titles_in_class(snapshot, place))]
    way = way or [_branch(f"{scheme}/", 0)]
    here = way[-1]
    records = first_listed(snapshot, here.place, _TITLES_OF_A_CLASS) if way[1:] else []
    return render_page(
        "browse_class.html",
        way=way,
        here=here,
        missing=(typed or notation(asked)) if here.place != asked or (typed and not way[1:]) else "",
        branches=_branches(here.place),
        cards=[card(edition, language) for edition in map(snapshot.editions.numbered, records) if edition],
    )


def _branches(place: str) -> list[Branch]:
    below = classes_below(current_snapshot(), place)
    return [_branch(_narrowest(each, titles), titles) for each, titles in below.items()]


def _narrowest(place: str, titles: int) -> str:
    """Spares the reader the levels that have no caption and offer no choice."""
    while not caption(place, "en") and list((below := classes_below(current_snapshot(), place)).values()) == [titles]:
        (place,) = below
    return place


def _branch(place: str, titles: int) -> Branch:
    return Branch(place, notation(place), caption(place, current_language()), titles)
