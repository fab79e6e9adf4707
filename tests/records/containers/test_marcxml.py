import re
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodmarc.errors import LodmarcError
from lodmarc.records.containers.marcxml import read_tag_by_tag
from lodmarc.records.containers.xml_regular import read_regular
from lodmarc.records.draft import Draft
from lodmarc.records.model import Record
from lodmarc.records.pieces import Origin, Piece, ReadOptions
from lodmarc.records.reading import read
from lodmarc.records.writers import to_marcxml
from tests.records.helpers import BOOKS, Notes, any_record, only, read_back, readings, title, written

FIRST, SECOND, THIRD = (to_marcxml(book).decode() for book in BOOKS)


def oai(*bodies):
    return (
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{"".join(bodies)}</ListRecords></OAI-PMH>'
    )


def sru(*bodies):
    found = "".join(f"<zs:record><zs:recordData>{body}</zs:recordData></zs:record>" for body in bodies)
    return f'<zs:searchRetrieveResponse xmlns:zs="urn:x"><zs:records>{found}</zs:records></zs:searchRetrieveResponse>'


def read_with(reader, text):
    draft = Draft(Piece(b"", Origin("", 1, 0), "marcxml"), ReadOptions())
    parsed = reader(text, draft)
    return parsed and (Record(*parsed), sorted(draft.reading.repairs))


@given(any_record(), st.sampled_from(["ascii", "utf-8"]), st.sampled_from(["", "m:"]), st.booleans())
def test_both_ways_of_reading_agree_with_what_lxml_wrote(record, encoding, prefix, is_indented):
    document = to_marcxml(record).replace(b"<", f"<{prefix}".encode()).replace(b"<m:/", b"</m:")
    document = document.replace(b"xmlns=", b"xmlns:m=") if prefix else document
    root = etree.fromstring(document)
    for element in [] if is_indented else root.iter():
        element.tail, element.text = None, None if len(element) else element.text
    for element in root.iter("{*}subfield", "{*}controlfield"):
        element.text = element.text or ""
    text = etree.tostring(root, encoding=encoding, xml_declaration=False).decode()
    assert read_with(read_regular, text) == read_with(read_tag_by_tag, text) == (record, [])


COMPACT = re.sub(r">\s+<", "><", SECOND).strip()
DAMAGE = [
    *'<>&"/ \n\t\x1f\x7fxé',
    *("", "&#10;", "&amp;", "<!-- -->", "</subfield>", "</datafield>", "</controlfield>", '<subfield code="a">'),
    *('<controlfield tag="009">x</controlfield>', '<datafield tag="500" ind1=" " ind2=" ">'),
]


@settings(max_examples=1000)
@given(st.sampled_from([COMPACT, SECOND.strip()]), st.sampled_from(DAMAGE), st.integers(0, 12), st.randoms())
def test_the_patterns_take_a_damaged_record_only_as_it_is_read_tag_by_tag(text, damage, lost, random):
    place = random.randrange(text.index("</leader>"), len(text))
    text = text[:place] + damage + text[place + lost :]
    assert read_with(read_regular, text) in (None, read_with(read_tag_by_tag, text))


@pytest.mark.parametrize(
    "document",
    [
        FIRST + SECOND,
        f"<bibs><bib><mms_id>1</mms_id>{FIRST}</bib><bib>{SECOND}</bib></bibs>",
        f"<collection>{FIRST}<!-- {THIRD} -->{SECOND}<record/></collection>",
        sru(FIRST, SECOND),
        sru(f"<collection>{FIRST}{SECOND}</collection>"),
        sru(escape(f'<?xml version="1.0"?>\n{FIRST}'), f"<![CDATA[{SECOND}]]>"),
        FIRST.replace('"', "'").replace("Roman", "<![CDATA[Ro]]><!-- </record> -->man") + SECOND,
    ],
)
def test_records_are_found_in_any_envelope(document):
    found = readings(document)
    assert [(reading.record, reading.repairs) for reading in found] == [(book, []) for book in BOOKS[:2]]


def test_oai_records_carry_their_identifiers_and_deletions():
    deleted, kept = readings(
        oai(
            '<record><header status="deleted"><identifier>oai:x:1&amp;2</identifier></header></record>',
            f"<record><header><identifier> oai:x:3 </identifier></header><metadata>{FIRST}</metadata></record>",
        )
    )
    assert (deleted.oai_identifier, deleted.record.deleted, deleted.record.fields) == ("oai:x:1&2", True, [])
    assert (kept.oai_identifier, kept.record) == ("oai:x:3", BOOKS[0])


def test_a_deleted_header_marks_its_own_record_only():
    header = '<header status="deleted"><identifier>urm_publish:1</identifier></header>'
    found = read_back(oai(f"<record>{header}<metadata>{FIRST}</metadata></record>", SECOND))
    assert [record.deleted for record in found] == [True, False]


def test_an_error_response_is_quoted_but_no_match_is_no_error():
    assert readings('<OAI-PMH><error code="noRecordsMatch">None</error></OAI-PMH>') == []
    with pytest.raises(LodmarcError, match="Unknown prefix"):
        readings('<OAI-PMH><error code="cannotDisseminateFormat">Unknown prefix</error></OAI-PMH>')


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Karel</subfield>", "Karel"),
        ("Karel</subfield>", "Karel</subfeld>"),
        ("Karel</subfield>\n  </datafield>", "Karel</subfield>"),
        ("Karel", "Ka\x01rel"),
        ("Karel", "Ka&#x1;rel"),
        (' ind2=" "', ""),
        ("</record>", ""),
        ('<record xmlns="http://www.loc.gov/MARC21/slim">', ""),
    ],
)
def test_broken_xml_is_repaired_and_reported(old, new):
    found = readings(f"<collection>{FIRST}{SECOND.replace(old, new)}{THIRD}</collection>")
    assert [reading.record for reading in found] == BOOKS
    assert [bool(reading.repairs) for reading in found] == [False, True, False]


@pytest.mark.parametrize(("found", "text"), [("A & B", "A & B"), ("1 < 2", "1 < 2"), ("&eacute;t&#233;", "été")])
def test_unescaped_text(found, text):
    assert title(only(FIRST.replace("Der Zauberberg", found))) == text


def test_no_entity_is_loaded_or_expanded(tmp_path):
    (tmp_path / "other.txt").write_text("other", encoding="utf-8")
    doctype = f'<!DOCTYPE record [<!ENTITY outer SYSTEM "{(tmp_path / "other.txt").as_uri()}"><!ENTITY inner "x">]>'
    reading = only(doctype + FIRST.replace("Der Zauberberg", "&outer;&inner;"))
    assert title(reading) == "&outer;&inner;"
    assert "undefined entity" in reading.repairs[0]


def test_the_limit_on_nesting():
    assert "nested over 64" in only(FIRST.replace("Roman", "<i>" * 5000)).rejection


@pytest.mark.parametrize(
    ("declared", "actual"), [("ISO-8859-2", "iso8859-2"), ("ISO-8859-1", "utf-8"), ("UTF-8", "cp1250")]
)
def test_a_declared_encoding_counts_unless_the_bytes_deny_it(declared, actual):
    text = "Žluťoučký kůň, příliš šťastný"
    document = f'<?xml version="1.0" encoding="{declared}"?>{FIRST.replace("Der Zauberberg", text)}'
    assert title(only(document.encode(actual))) == text


def test_embedded_fields_of_marcxchange_become_subfield_1():
    embedded = (
        '<datafield tag="430" ind1=" " ind2="1"><embeddeddata><controlfield tag="001">77</controlfield>'
        '<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Kolo</subfield></datafield>'
        "</embeddeddata></datafield>"
    )
    reading = only(FIRST.replace("</record>", f"{embedded}</record>"))
    assert (reading.record.fields[-1].subfields, reading.repairs) == (
        [("1", "00177"), ("1", "2001 "), ("a", "Kolo")],
        [],
    )


def test_a_missing_end_is_noted(tmp_path):
    (tmp_path / "a.xml").write_bytes(written(BOOKS, "xml").removesuffix(b"</collection>\n"))
    progress = Notes()
    assert len(list(read([tmp_path / "a.xml"], progress=progress))) == 3
    assert "</collection> is missing" in progress.notes[0]


def test_empty_record_elements_are_noted(tmp_path):
    (tmp_path / "a.xml").write_text(f"<collection><record></record>{FIRST}<record/></collection>", encoding="utf-8")
    progress = Notes()
    assert len(list(read([tmp_path / "a.xml"], progress=progress))) == 1
    assert "skipped 2 of its record elements" in progress.notes[0]


def test_holdings_without_004_belong_to_the_title_before_them_in_their_collection():
    holdings = (
        '<record type="Holdings"><leader>00000ny  a22000003n 4500</leader>'
        '<controlfield tag="001">h1</controlfield><controlfield tag="005">2024</controlfield></record>'
    )
    book = FIRST.replace("<record", '<record type="Bibliographic"')
    found = read_back(sru(f"<collection>{book}{holdings * 2}</collection>", f"<collection>{holdings}</collection>"))
    assert [record.control("004") for record in found] == ["", "b1", "b1", ""]
