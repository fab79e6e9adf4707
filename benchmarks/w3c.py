"""Sends the queries of the W3C's SPARQL test suites through the endpoint's guards and rewrites."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname

import click
import pyoxigraph as ox

from lodmarc.rdf.iris import DEFAULT_BASE
from lodmarc.rdf.namespaces import site_prefixes
from lodmarc.settings.sections import SparqlSettings
from lodmarc.web.sparql import guards
from lodmarc.web.sparql.messages import QueryError
from lodmarc.web.sparql.planning.counts import Counts
from lodmarc.web.sparql.planning.rewriting import rewritten
from lodmarc.web.sparql.portable import portable
from lodmarc.web.sparql.rephrasing import rephrased

_TESTS = """
PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
PREFIX qt: <http://www.w3.org/2001/sw/DataAccess/tests/test-query#>
SELECT ?query (GROUP_CONCAT(STR(?data)) AS ?files) {
    ?test mf:action ?action OPTIONAL { ?action qt:query ?named } OPTIONAL { ?action qt:data ?data }
    BIND(COALESCE(?named, ?action) AS ?query) FILTER(isIRI(?query) && STRENDS(STR(?query), ".rq"))
} GROUP BY ?test ?query"""


class Test(NamedTuple):
    query: Path
    data: list[Path]


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """Count what becomes of each query that a manifest below FOLDER lists."""
    outcomes = Counter(outcome for test in _tests(folder) for outcome in _outcomes(test))
    for outcome, count in sorted(outcomes.items()):
        click.echo(f"{count:6}  {outcome}")


def _tests(folder: Path) -> Iterator[Test]:
    """The endpoint infers nothing, so the tests of entailment are left out."""
    for manifest in sorted(folder.resolve().rglob("manifest.ttl")):
        rows = _store_of([manifest]).query(_TESTS)
        assert isinstance(rows, ox.QuerySolutions)
        for query, files in rows if manifest.parent.name != "entailment" else ():
            if _path(query.value).exists():
                yield Test(_path(query.value), list(map(_path, files.value.split() if files else ())))


def _outcomes(test: Test) -> Iterator[str]:
    """Each rewritten query must give the answer that the store gives to the query as it was written."""
    query, store = test.query.read_text(encoding="utf-8"), _store_of(test.data)
    try:
        guards.check(query, DEFAULT_BASE, SparqlSettings().max_nesting)
        expected = _answer(store, query)
    except (QueryError, SyntaxError, RuntimeError):
        yield "not run: it is invalid for the store, or has SERVICE or an unknown function"
        return
    yield "answered by the embedded store"
    forms = {"planned for the embedded store": rewritten(query, Counts(store, DEFAULT_BASE))}
    try:
        forms["rewritten for another store"] = rephrased(portable(query, DEFAULT_BASE))
    except QueryError as refusal:
        yield f"refused for another store: {refusal}"
    for name, form in forms.items():
        if form != query:
            yield name if _answer(store, form) == expected else f"{name}, WITH ANOTHER ANSWER: {test.query}"


def _answer(store: ox.Store, query: str) -> object:
    """The order of rows and the names of blank nodes do not count."""
    result = store.query(query, base_iri=DEFAULT_BASE, prefixes=site_prefixes(DEFAULT_BASE))
    if isinstance(result, ox.QueryBoolean):
        return bool(result)
    if isinstance(result, ox.QueryTriples):
        return sorted(list(map(_text, triple)) for triple in result)
    variables = sorted(result.variables, key=str)
    return variables, sorted([_text(row[variable]) for variable in variables] for row in result)


def _text(term: object) -> str:
    return "_" if isinstance(term, ox.BlankNode) else str(term)


def _store_of(files: list[Path]) -> ox.Store:
    store = ox.Store()
    for file in files:
        store.load(path=file, base_iri=file.as_uri(), lenient=True)
    return store


def _path(address: str) -> Path:
    return Path(url2pathname(urlsplit(address).path))


if __name__ == "__main__":
    main()
