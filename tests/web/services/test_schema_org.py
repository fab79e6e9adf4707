import pytest

from lodmarc.site.folder import SiteFolder
from lodmarc.web.services.facts import life_years
from lodmarc.web.services.schema_org import describe
from tests.support import BASE


def test_an_edition_leads_to_its_author_work_and_subject(folder):
    with SiteFolder(folder).snapshot() as snapshot:
        book = describe(snapshot, "instance/faust")
        author, work, subject = (
            describe(snapshot, node["@id"].removeprefix(BASE))
            for node in (book["author"][0], book["exampleOfWork"], book["about"][0])
        )
        assert describe(snapshot, "instance/nature")["issn"] == ["0028-0836"]
        assert describe(snapshot, "work/faust")["workExample"] == {"@id": book["@id"]}
        assert describe(snapshot, "instance/none") is describe(snapshot, "agent/none") is None
    assert (book["@type"], book["name"], book["isbn"]) == ("Book", "Faust", ["9783150000014"])
    assert (book["datePublished"], book["inLanguage"], book["isAccessibleForFree"]) == ("1986", ["de"], True)
    assert (author["@type"], author["birthDate"]) == ("Person", "1749")
    assert author["sameAs"] == ["https://d-nb.info/gnd/118540238"]
    assert {"@id": book["@id"]} in work["workExample"]
    assert (subject["@type"], subject["name"]) == ("DefinedTerm", "Tragedy")


@pytest.mark.parametrize(
    ("name", "years"),
    [
        ("Mann, Thomas, 1875-1955", ("1875", "1955")),
        ("Modiano, Patrick (1945-....)", ("1945", "")),
        ("Chaucer, Geoffrey, -1400", ("", "1400")),
        ("Marie, de France, active 1160-1215", ("", "")),
        ("Aristotle, 384-322 B.C.", ("", "")),
        ("Sartre, Jean-Paul", ("", "")),
    ],
)
def test_life_years(name, years):
    assert life_years(name) == years


def test_a_meeting_can_be_an_author_and_a_former_owner_is_no_contributor(publish):
    publish("""001 a
        111 2#$aSolvay Conference$4aut
        245 10$aElectrons et photons
        700 1#$aLorentz, Hendrik$4ctb
        700 1#$aEhrenfest, Paul$4fmo""")
    with SiteFolder(publish.folder).snapshot() as snapshot:
        book = describe(snapshot, "instance/a")
        assert describe(snapshot, book["author"][0]["@id"].removeprefix(BASE))["@type"] == "Organization"
    assert [agent["name"] for agent in book["contributor"]] == ["Lorentz, Hendrik"]
