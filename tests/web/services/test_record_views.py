import io

import bibtexparser
import pymarc
import pytest
import rispy

from tests.support import BASE, load
from tests.web.services.conftest import client_of, deletion

VIEWS = ("marcxml", "ris", "bib")


def marc(client, record_id):
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(client.get(f"/instance/{record_id}.marcxml").data))
    return record


def ris(client, record_id):
    (entry,) = rispy.loads(client.get(f"/instance/{record_id}.ris").text)
    return entry


def bibtex(client, record_id):
    library = bibtexparser.parse_string(client.get(f"/instance/{record_id}.bib").text)
    assert not library.failed_blocks
    (entry,) = library.entries
    return {"@": entry.entry_type, **{field.key: field.value for field in entry.fields}}


def test_marcxml(client):
    record = marc(client, "faust")
    assert (record["001"].data, record["245"]["b"]) == ("faust", "der Tragödie erster Teil")


def test_unimarc_is_given_as_marc21(tmp_path):
    load(tmp_path / "site", "001 u1\nLDR 00000nam0#2200000###450#\n100 ##$a20000101d1942####m##y0frey50######ba\n"
         "101 0#$afre\n200 1#$aL'étranger\n700 #1$aCamus$bAlbert$4070\n318 ##$aRepaired$psecret\n"
         "856 4#$uhttps://example.com/$ksecret$lsecret$xsecret")  # fmt: skip
    client = client_of(tmp_path / "site")
    assert marc(client, "u1")["245"]["a"].startswith("L'étranger")
    assert "secret" not in client.get("/instance/u1.marcxml").text
    assert ris(client, "u1")["authors"] == ["Camus, Albert"]


def test_a_book_in_ris(client):
    assert ris(client, "faust") == {
        "type_of_reference": "BOOK",
        "title": "Faust: der Tragödie erster Teil",
        "authors": ["Goethe, Johann Wolfgang von"],
        "secondary_title": "Universal-Bibliothek",
        "volume": "1",
        "place_published": "Stuttgart",
        "publisher": "Reclam",
        "year": "1986",
        "issn": "3-15-000001-7",
        "language": "de",
        "keywords": ["Tragedy"],
        "urls": [f"{BASE}instance/faust"],
    }


def test_an_article_in_bibtex(client):
    assert bibtex(client, "helix") == {
        "@": "article",
        "author": "Watson, James D. and Crick, Francis",
        "title": "{Molecular structure of nucleic acids}",
        "journal": "Nature",
        "volume": "171",
        "number": "4356",
        "pages": "737--738",
        "year": "1953",
        "doi": "10.1038/171737a0",
        "url": f"{BASE}instance/helix",
    }


def test_a_translator_is_no_author(client):
    entry = bibtex(client, "musketeers")
    assert (entry["author"], entry["translator"]) == ("Dumas, Alexandre", "Sudley, Lord")


def test_text_stays_text_in_bibtex(client):
    entry = bibtex(client, "a~2Fb~201")
    assert entry["author"] == "{Food and Agriculture Organization}"
    assert entry["title"] == r"{<b>100\% \textbraceleft{}odd \& \textbackslash{} text\_</b>}"


@pytest.mark.parametrize("view", VIEWS)
def test_private_data_stays_out(client, view):
    text = client.get(f"/instance/faust.{view}").text
    assert "Faust" in text
    assert not any(word in text for word in ("Secretdonor", "staffonly", "localonly"))


def test_deleted_and_unknown_records(own_folder):
    load(own_folder, deletion("faust"))
    client = client_of(own_folder)
    for view in VIEWS:
        assert [client.get(f"/instance/{name}.{view}").status_code for name in ("faust", "none")] == [410, 404]


def test_a_note_made_private_again_does_not_wait_for_a_restart(tmp_path):
    (folder := tmp_path / "site").mkdir()
    (folder / "lodmarc.toml").write_text("[mapping]\npublish_private_notes = true")
    load(folder, "001 a\n245 00$aA gift\n541 0#$aThe donor")
    client = client_of(folder)
    assert "The donor" in client.get("/instance/a.marcxml").text
    (folder / "lodmarc.toml").write_text("")
    assert "The donor" not in client.get("/instance/a.marcxml").text


def test_local_and_acquisition_data_stay_out_of_the_marc_view(tmp_path):
    fields = ("245 00$aA gift$9secret", "490 0#$aA series", "590 ##$asecret", "876 ##$pB123$csecret", "886 2#$bsecret")
    load(tmp_path / "site", "\n".join(["001 a", *fields]))
    view = client_of(tmp_path / "site").get("/instance/a.marcxml").text
    assert ("secret" in view, "A series" in view, "B123" in view) == (False, True, True)


def test_the_author_of_a_preface_is_not_cited_as_an_author(publish):
    client = publish("""001 a
        100 1#$aKafka, Franz$eVerfasserIn
        245 10$aAmerika
        700 1#$aMann, Klaus$eVerfasser eines Vorworts$4wpr
        700 1#$aMuir, Edwin,$eauthor of introduction, etc.
        700 1#$aBrod, Max,$eed. and tr.""")
    entry = bibtex(client, "a")
    assert (entry["author"], entry["editor"]) == ("Kafka, Franz", "Brod, Max")
