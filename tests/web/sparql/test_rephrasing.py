"""A rephrased query has the answer of the original, on any graph."""

from collections import Counter

import pyoxigraph as ox
from hypothesis import given
from hypothesis import strategies as st

from lodmarc.web.sparql.rephrasing import rephrased
from lodmarc.web.sparql.syntax.parser import parse

NODES = st.sampled_from(["<urn:a>", "<urn:b>", "<urn:c>"])
PROPERTIES = st.sampled_from(["<urn:p>", "<urn:q>"])
PATHS = st.sampled_from(["<urn:p>+", "^<urn:p>+", "(<urn:p>/<urn:q>)+", "<urn:q>|<urn:p>+", "(<urn:p>|<urn:q>)+"])
VARIABLES = st.sampled_from(["?w", "?x", "?y", "?z"])
PATTERNS = st.tuples(VARIABLES, PROPERTIES | PATHS, VARIABLES).map(" ".join)


def rows(store, query):
    return Counter(map(tuple, store.query(query)))


@given(
    st.lists(st.tuples(NODES, PROPERTIES, NODES).map(" ".join), min_size=3, max_size=9),
    st.sampled_from(["?w ?x ?y ?z", "DISTINCT ?x ?y", "DISTINCT (COUNT(*) AS ?n)"]),
    st.tuples(PATTERNS, PATTERNS, PATTERNS, VARIABLES, VARIABLES),
    st.just("") | VARIABLES.map("FILTER(BOUND({}))".format),
    st.just("") | st.builds("VALUES {} {{ {} {} }}".format, VARIABLES, NODES, NODES | st.just("UNDEF")),
)
def test_the_answer_stays_the_same(triples, columns, parts, condition, values):
    store = ox.Store()
    store.update(f"INSERT DATA {{ {' . '.join(triples)} }}")
    query = "SELECT {} {{ {} . {} OPTIONAL {{ {} FILTER({} != {}) }} {} }} {}".format(
        columns, *parts, condition, values
    )
    assert rows(store, rephrased(query)) == rows(store, query)


def test_values_after_the_pattern_move_into_it():
    select = parse(rephrased("SELECT ?s { ?s <urn:p> ?o } VALUES ?o { <urn:a> <urn:b> }")).select
    assert select.values is None
    assert select.where.elements[-1].rows == (("<urn:a>",), ("<urn:b>",))


def test_other_queries_are_sent_as_they_were_written():
    query = "SELECT * { ?s <urn:p>+ ?o OPTIONAL { ?o <urn:q> [] FILTER(?o != <urn:a>) } }"
    assert rephrased(query) == query
