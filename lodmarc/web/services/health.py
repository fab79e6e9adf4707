"""This module tells monitors whether the pages and the SPARQL endpoint answer."""

import mmap
import threading
import time
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, Response, abort, current_app, jsonify, request
from flask.blueprints import BlueprintSetupState

from lodmarc.errors import LodmarcError
from lodmarc.site.catalogue.snapshot import Snapshot
from lodmarc.site.folder import SiteFolder
from lodmarc.site.status import store_fault
from lodmarc.web.error_log import is_at_a_query_limit, note_cause
from lodmarc.web.http.context import current_site, current_snapshot

blueprint = Blueprint("health", __name__)

_WATCH = "lodmarc.health"
_PROBE_SECONDS = 5  # how long the answer of an external store counts
_FAILURE_SECONDS = 60
_BUSY_SECONDS = 5
_FAILED_AT, _FAILED_IN_LOAD, _BUSY_AT = range(3)


class _StoreWatch:
    """Probes the store now and then, and learns from real queries what a probe does not see."""

    def __init__(self) -> None:
        self._probing = threading.Lock()
        self._probed: object = None
        self._fault: str | None = None
        # The processes of a server that forks share this memory.
        self._seen = memoryview(mmap.mmap(-1, 3 * 8)).cast("d")

    def saw_failure(self, load: int) -> None:
        self._seen[_FAILED_AT], self._seen[_FAILED_IN_LOAD] = time.time(), load

    def saw_crowd(self) -> None:
        self._seen[_BUSY_AT] = time.time()

    def is_busy(self) -> bool:
        return time.time() - self._seen[_BUSY_AT] < _BUSY_SECONDS

    def fault(self, site: SiteFolder, snapshot: Snapshot) -> str | None:
        generation = site.generation_of(snapshot)
        state = snapshot.load, _files_of(generation) if generation else time.monotonic() // _PROBE_SECONDS
        # A slow store may hold up only one request. The others give the last verdict.
        if state != self._probed and self._probing.acquire(blocking=False):
            try:
                self._fault, self._probed = store_fault(site, snapshot), state
            finally:
                self._probing.release()
        has_failed = time.time() - self._seen[_FAILED_AT] < _FAILURE_SECONDS
        if generation and has_failed and self._seen[_FAILED_IN_LOAD] == snapshot.load:
            return self._fault or "A query could not read the RDF store. Run `lodmarc status --check`."
        return self._fault


def _files_of(generation: Path) -> list[tuple[str, int, int]]:
    """Opening the embedded store takes far longer than seeing that nothing has touched its files."""
    with suppress(OSError):
        found = ((file.name, file.stat()) for file in (generation, *generation.iterdir()))
        return [(name, file.st_size, file.st_ctime_ns) for name, file in found]
    return []


@blueprint.record_once
def _make_watch(state: BlueprintSetupState) -> None:
    state.app.extensions[_WATCH] = _StoreWatch()


def _watch() -> _StoreWatch:
    watch: _StoreWatch = current_app.extensions[_WATCH]
    return watch


@blueprint.after_app_request
def _watch_queries(response: Response) -> Response:
    if response.status_code == 503 and request.blueprint == "sparql":
        if is_at_a_query_limit():
            _watch().saw_crowd()
        else:
            with suppress(LodmarcError):
                _watch().saw_failure(current_snapshot().load)
    return response


def sparql_fault() -> str | None:
    return _watch().fault(current_site(), current_snapshot())


@blueprint.get("/healthz")
def health() -> Response:
    """The cause of a fault names folders and hosts, so it goes to the log and not to the public."""
    if request.args.get("only", "pages") != "pages":
        abort(400, "The parameter `only` can have no other value than `pages`. Leave it out to check the store too.")
    snapshot = current_snapshot()
    verdict = {"status": "ok", "loaded": snapshot.history.time_of(snapshot.load).isoformat()}
    if "only" not in request.args:
        verdict["sparql"] = "busy" if _watch().is_busy() else "ok"
        if fault := sparql_fault():
            verdict |= {"status": "degraded", "sparql": "unavailable"}
            note_cause(fault)
    response = jsonify(verdict)
    response.status_code = 200 if verdict["status"] == "ok" else 503
    response.headers["Cache-Control"] = "no-store"
    return response
