"""This module chooses a representation by `Accept`, and answers with a graph in one of the four RDF forms."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from flask import Response, abort, request

from lodmarc.rdf.jsonld import to_jsonld
from lodmarc.rdf.serialisation import serialise
from lodmarc.web.http.context import current_snapshot


class Form(NamedTuple):
    extension: str
    media_type: str
    name: str


HTML = Form("html", "text/html", "HTML")
TURTLE = Form("ttl", "text/turtle", "Turtle")
JSON_LD = Form("jsonld", "application/ld+json", "JSON-LD")
RDF_XML = Form("rdf", "application/rdf+xml", "RDF/XML")
N_TRIPLES = Form("nt", "application/n-triples", "N-Triples")
RDF_FORMS = (TURTLE, JSON_LD, RDF_XML, N_TRIPLES)
FORMS = {form.extension: form for form in (HTML, *RDF_FORMS)}

# What clients also ask for when they mean these types.
_ALIASES = {
    HTML.media_type: ("application/xhtml+xml",),
    TURTLE.media_type: ("application/x-turtle", "text/n3"),
    JSON_LD.media_type: ("application/json",),
    RDF_XML.media_type: ("application/xml", "text/xml"),
    N_TRIPLES.media_type: ("text/plain",),
}


def weighted(header: str) -> Iterator[tuple[str, float]]:
    """Gives the members of a header such as `Accept`, each with its q-value. One that cannot be read counts as 1.

    Werkzeug's parser drops a member with `q=.2`, which Java's HTTP client sends.
    """
    for member in header.split(","):
        value, *parameters = (part.strip() for part in member.split(";"))
        quality = 1.0
        for parameter in parameters:
            name, _, number = parameter.partition("=")
            if name.strip().lower() == "q" and number.strip().replace(".", "", 1).isdecimal():
                quality = min(float(number), 1.0)
        if value:
            yield value, quality


@lru_cache(maxsize=256)
def _best(accept: str, offers: tuple[str, ...]) -> str | None:
    ranges: dict[str, float] = {}
    for value, quality in weighted(accept.lower()):
        name = "*/*" if value == "*" else value
        ranges[name] = max(quality, ranges.get(name, 0))

    def rank(offer: str) -> tuple[float, int]:
        """The most specific range that matches gives the quality; between equals, the more specific wins."""
        names = (offer, *_ALIASES.get(offer, ()), offer.partition("/")[0] + "/*", "*/*")
        return next(
            ((ranges[name], -min(names.index(name), 1) - name.count("*")) for name in names if name in ranges), (0, 0)
        )

    best = max(offers, key=rank)
    return best if not ranges or rank(best)[0] > 0 else None


def best_type(offers: Sequence[str]) -> str | None:
    """Gives the media type that the request likes best, or None if it takes none. Between equals, the first."""
    return _best(request.environ.get("HTTP_ACCEPT", ""), tuple(offers))


def negotiate(offers: Sequence[str]) -> str:
    """Does what `best_type` does, but answers 406 where none fits. The response gets `Vary: Accept`."""
    vary_by("Accept")
    return best_type(offers) or abort(406, f"This address comes only as {', '.join(offers)}. Accept one of them.")


def negotiate_form(forms: Sequence[Form] = RDF_FORMS) -> Form:
    offers = [form.media_type for form in forms]
    return forms[offers.index(negotiate(offers))]


def vary_by(*headers: str) -> None:
    """Names request headers on which the answer depends, whatever that answer turns out to be."""
    request.environ.setdefault("lodmarc.vary", []).extend(headers)


def varied_by() -> list[str]:
    headers: list[str] = request.environ.get("lodmarc.vary", [])
    return headers


def rdf_response(ntriples: str, form: Form | None = None, root: str | None = None) -> Response:
    """Answers with the graph in this form, or else in the one that `Accept` asks for.

    JSON-LD is nested under the IRI `root`.
    """
    form = form or negotiate_form()
    base = current_snapshot().base
    if form is JSON_LD:
        return Response(to_jsonld(ntriples, base, root), content_type=form.media_type)
    body = serialise(ntriples, "rdfxml" if form is RDF_XML else "ttl" if form is TURTLE else "nt", base)
    return Response(body, content_type=f"{form.media_type}; charset=utf-8")
