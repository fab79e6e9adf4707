"""This module answers the addresses of the reconciliation service."""

from typing import Any

from flask import Blueprint, abort, redirect, request
from werkzeug.wrappers import Response

from lodmarc.rdf.namespaces import expand
from lodmarc.site.search.terms import MAX_CHARACTERS
from lodmarc.web.http.bounds import RECONCILIATIONS, SEARCHES, bounded
from lodmarc.web.http.context import current_snapshot, link_to
from lodmarc.web.interface.rendering import render_page
from lodmarc.web.services.answers import catalogue_name, json_response, number_parameter
from lodmarc.web.services.reconcile.candidates import Candidates
from lodmarc.web.services.reconcile.entities import PROPERTIES, TYPES, Entity, entity_at, type_json
from lodmarc.web.services.reconcile.queries import BATCH_SIZE, MAX_CANDIDATES, Question, read_batch, read_extension
from lodmarc.web.services.reconcile.scoring import ranked, reconcile

blueprint = Blueprint("reconcile", __name__)

_MAX_REQUEST_BYTES = 500_000
_SUGGESTIONS = 10
_DEFAULT_TYPES = ("agent", "person", "organization", "subject", "work", "edition")


@blueprint.route("/reconcile", methods=["GET", "POST"])
def service() -> Response:
    request.max_content_length = _MAX_REQUEST_BYTES
    if "queries" in request.values:
        batch = read_batch(request.values["queries"])
        return json_response(_reconciled(batch))
    if "extend" in request.values:
        return json_response(_extended(*read_extension(request.values["extend"])))
    if request.method == "POST":
        abort(400, "Send a form with the field queries or extend.")
    return json_response(_manifest(current_snapshot().base))


def _manifest(base: str) -> dict[str, Any]:
    url = f"{base}reconcile"
    return {
        "versions": ["0.2"],
        "name": catalogue_name(),
        "identifierSpace": base,
        "schemaSpace": expand("rdfs:Resource"),
        "documentation": f"{base}dumps/#reconcile",
        "defaultTypes": [type_json(name) for name in _DEFAULT_TYPES],
        "batchSize": BATCH_SIZE,
        # A client encodes the slash in an ID, so the ID cannot simply follow the base.
        "view": {"url": f"{url}/view?id={{{{id}}}}"},
        "preview": {"url": f"{url}/preview?id={{{{id}}}}", "width": 430, "height": 280},
        "suggest": {
            what: {"service_url": url, "service_path": f"/suggest/{what}"} for what in ("entity", "type", "property")
        },
        "extend": {"propose_properties": {"service_url": url, "service_path": "/properties"}},
    }


def _property_json(name: str) -> dict[str, str]:
    return {"id": name, "name": PROPERTIES[name].name}


@bounded(RECONCILIATIONS)
def _reconciled(batch: dict[str, Question]) -> dict[str, Any]:
    return {key: {"result": reconcile(current_snapshot(), query)} for key, query in batch.items()}


@bounded(RECONCILIATIONS)
def _extended(ids: list[str], names: list[str]) -> dict[str, Any]:
    rows = {}
    for path in ids:
        entity = entity_at(current_snapshot(), path)
        values = entity.values if entity else {}
        rows[path] = {name: [{"str": text} for text in values.get(name, ())] for name in names}
    return {"meta": [_property_json(name) for name in names], "rows": rows}


@blueprint.get("/reconcile/properties")
def proposed_properties() -> Response:
    type_id = request.args.get("type", "")
    names = [name for name, found in PROPERTIES.items() if type_id not in TYPES or TYPES[type_id].kind in found.kinds]
    limit = number_parameter("limit", len(names))
    return json_response({"type": type_id, "limit": limit, "properties": list(map(_property_json, names[:limit]))})


@blueprint.get("/reconcile/suggest/<any(entity, type, property):what>")
@bounded(SEARCHES)
def suggest(what: str) -> Response:
    prefix, cursor = request.args.get("prefix", "")[:MAX_CHARACTERS].strip(), number_parameter("cursor", 0)
    found: list[dict[str, Any]]
    if what == "entity":
        types = [name for name in request.args.getlist("type") if name in TYPES]
        snapshot, question = current_snapshot(), Question(prefix, types, {}, MAX_CANDIDATES)
        entities = [s.entity for s in ranked(snapshot, question, Candidates(snapshot, question, unfinished=True))]
        found = [entity.as_json() | {"notable": [type_json(entity.type)]} for entity in entities]
    else:
        offered = map(type_json, TYPES) if what == "type" else map(_property_json, PROPERTIES)
        found = [entry for entry in offered if prefix.lower() in f"{entry['id']} {entry['name']}".lower()]
    return json_response({"result": found[cursor : cursor + (_SUGGESTIONS if what == "entity" else len(found))]})


def _named_entity() -> Entity:
    entity = entity_at(current_snapshot(), request.args.get("id", ""))
    return entity or abort(404, "There is no entity with this id. Take the id from the result of a query.")


@blueprint.get("/reconcile/view")
def view() -> Response:
    return redirect(link_to(_named_entity().path), 303)


@blueprint.get("/reconcile/preview")
def preview() -> Response:
    entity = _named_entity()
    facts = [(PROPERTIES[name].name, values) for name, values in entity.values.items() if values]
    type_name = TYPES[entity.type].name
    return render_page("services/preview.html", embeddable=True, entity=entity, type_name=type_name, facts=facts)
