import pytest
from hypothesis import given
from hypothesis import strategies as st

from lodmarc.records.packed import pack, unpack
from tests.records.helpers import BOOKS, any_record, read_back, written

SOURCES = {
    "iso2709": lambda record: read_back(written([record], "mrc"))[0],
    "marcxml": lambda record: read_back(written([record], "xml"))[0],
    "catalogue": lambda record: unpack(pack(record)),
}
TAGS = st.sampled_from(["001", "003", "008", "020", "245", "500", "650", "880"])


@given(any_record(), st.sampled_from(sorted(SOURCES)), st.lists(TAGS, min_size=1, max_size=3, unique=True))
def test_fields_that_are_still_text_give_the_same_answers(record, source, tags):
    lazy = SOURCES[source](record)
    assert lazy.all(*tags) == [field for field in record.fields if field.tag in tags]
    for tag in tags:
        assert (lazy.has(tag), lazy.first(tag), lazy.control(tag)) == (
            record.has(tag),
            record.first(tag),
            record.control(tag),
        )
    assert pack(lazy) == pack(record)


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_a_change_to_the_fields_is_seen_by_all(source):
    record = source(BOOKS[0])
    title = record.first("245")
    changed = next(field for field in record.fields if field is title)
    changed.tag = "246"
    assert not record.has("245")
    assert "246" in record.texts().tags
    assert unpack(pack(record)).first("246") == changed
