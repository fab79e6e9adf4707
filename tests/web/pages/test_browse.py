from urllib.parse import urlsplit

import pytest
from lxml import etree

from lodmarc.site.enriching.enriching import enrich
from lodmarc.site.folder import SiteFolder
from lodmarc.web.pages import browse
from lodmarc.web.pages.class_links import class_address
from tests.support import BASE
from tests.web.reading import link, page, texts, words

SERIAL, ARTICLE = "LDR 00000nas#a2200000#c#4500", "LDR 00000nab#a2200000#c#4500"
RECORDS = f"""
    001 1
    050 00$aPT2625.A44$bZ3
    082 04$a833/.912
    082 04$a833.91
    100 1#$aMann, Thomas$d1875-1955
    245 14$aDer Zauberberg
    490 0#$aThe Modern library ;$v200
    650 #0$aSanatoriums$vFiction
    700 1#$aMann, Thomas$d1875-1955$4ill
    852 ##$aDE-7$hA 1

    001 2
    080 ##$a821.111(73)-31:94
    082 04$a813.4
    100 1#$aTwain, Mark$d1835-1910
    245 10$aRoughing it
    490 1#$aThe Mark Twain library
    600 10$aMann, Thomas$d1875-1955
    830 #4$aThe Mark Twain library

    LDR 00000nz##a2200000n##4500
    001 a1
    100 1#$aTwain, Mark$d1835-1910
    400 1#$aClemens, Samuel Langhorne$d1835-1910
    400 1#$aTWAIN, Mark$d1835-1910

    LDR 00000nz##a2200000n##4500
    001 a2
    100 1#$aAusten, Jane$d1775-1817

    {SERIAL}
    001 3
    210 0#$aN. Engl. j. med.
    245 04$aThe New England journal of medicine.

    {ARTICLE}
    001 4
    245 00$aA novel coronavirus from patients with pneumonia in China, 2019
    773 0#$tNew England Journal of Medicine$x0028-4793

    {SERIAL}
    001 5
    110 2#$aNarodowy Bank Polski
    245 10$aAnnual report

    001 6
    245 00$aThe Bible in print
    490 0#$aModern Library
    773 0#$tThe Bible as book$z0712346015
"""
NAMES = ["Zorn, Anders", "Åberg, Alf", "Öhman, Sven", "Ahlin, Lars", "Muñoz, Rafael", "Munro, Alice", "Толстой, Лев"]


def entries(tree):
    return [(words(row[0]), words(row[1])) for row in tree.xpath("//ul[contains(@class, 'entries')]/li")]


def labels(tree):
    return [label for label, _ in entries(tree)]


def by(names):
    return "\n\n".join(f"001 {n}\n100 1#$a{name}\n245 10$aTitle {n}" for n, name in enumerate(names))


def test_the_lists_count_titles_and_refer_from_variant_forms(publish):
    client = publish(RECORDS)
    menu = page(client, "/instance/1.html").xpath("//header/nav")[0]
    names = page(client, link(menu, "Names"))
    assert entries(names) == [
        ("Clemens, Samuel Langhorne, 1835-1910 see Twain, Mark, 1835-1910", "1"),
        ("Mann, Thomas, 1875-1955", "2"),
        ("Narodowy Bank Polski", "1"),
        ("Twain, Mark, 1835-1910", "1"),
    ]
    assert texts(names, "//header/nav/a[@aria-current]") == ["Names"]
    assert "Roughing it" in words(page(client, link(names, "Twain")))
    assert "Sanatoriums – Fiction" in labels(page(client, link(menu, "Subjects")))
    series = page(client, link(menu, "Series"))
    assert entries(series) == [("The Mark Twain library", "1"), ("Modern Library", "2")]
    assert texts(page(client, link(series, "Modern")), "//ul[contains(@class, 'chosen')]//bdi") == ["Modern Library"]


def test_the_variants_of_an_enrichment_are_cross_references(publish, tmp_path):
    client, dump = publish(by(["Kafka, Franz$0(DE-588)118559230"])), tmp_path / "gnd.ttl"
    dump.write_text(
        """@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
        <https://d-nb.info/gnd/118559230> a gndo:DifferentiatedPerson ;
          gndo:preferredNameForThePerson "Kafka, Franz" ; gndo:variantNameForThePerson "Кафка, Франц" .""",
        encoding="utf-8",
    )
    enrich(SiteFolder(publish.folder), [dump])
    assert labels(page(client, "/browse/names")) == ["Kafka, Franz", "Кафка, Франц see Kafka, Franz"]


def test_a_journal_is_listed_with_its_articles(publish):
    client = publish(RECORDS)
    journals = page(client, "/browse/journals")
    assert entries(journals) == [
        ("Annual report (Narodowy Bank Polski)", "1"),
        ("N. Engl. j. med. see New England Journal of Medicine", "2"),
        ("New England Journal of Medicine", "2"),
    ]
    assert link(journals, "Annual").endswith("/instance/5.html")
    assert client.get(link(journals, "New England") + "&format=json").json["total"] == 2


def test_a_series_is_one_line_though_some_titles_only_transcribe_it(publish):
    client = publish(f"{RECORDS}\n001 7\n245 10$aMark Twain's own autobiography\n490 0#$aMark Twain Library")
    series = page(client, "/browse/series")
    assert labels(series) == ["The Mark Twain library and 1 more", "Modern Library"]
    assert "own autobiography" in words(page(client, link(series, "and 1 more")))


def test_the_order_is_that_of_the_reader_unless_the_library_has_chosen_one(publish):
    def surnames(client, language):
        return " ".join(name.split(",")[0] for name in labels(page(client, f"/browse/names?lang={language}")))

    client = publish(by(NAMES))
    assert surnames(client, "de") == "Åberg Ahlin Muñoz Munro Öhman Zorn Толстой"
    assert surnames(client, "es") == "Åberg Ahlin Munro Muñoz Öhman Zorn Толстой"
    client = publish(by(NAMES), '[site]\nsort_language = "sv"')
    assert surnames(client, "es") == "Ahlin Muñoz Munro Zorn Åberg Öhman Толстой"
    initials = page(client, "/browse/names").xpath("//nav[@class='initials']")[0]
    assert texts(initials, "a") == ["A", "M", "Z", "Å", "Ö", "АБВ…"]
    assert texts(page(client, link(initials, "АБВ")), "//nav[@class='initials']/a") == ["ABC…", "Т"]


def test_paging_passes_every_entry_once_though_some_are_filed_alike(publish, monkeypatch):
    client = publish(by([*NAMES, *(f"Müller, Hans$0(DE-588){n}" for n in ("11858538X", "118585398", "118585401"))]))
    whole = page(client, "/browse/names").xpath("//ul[@class='entries']//a/@href")
    monkeypatch.setattr(browse, "ENTRIES_ON_A_PAGE", 2)
    pages = [page(client, "/browse/names")]
    while onwards := pages[-1].xpath("//a[@rel='next']/@href"):
        pages.append(page(client, onwards[0]))
        assert entries(page(client, link(pages[-1], "Previous"))) == entries(pages[-2])
    assert [address for each in pages for address in each.xpath("//ul[@class='entries']//a/@href")] == whole
    assert len(set(whole)) == 10


def test_the_box_jumps_to_the_nearest_entry(publish):
    client = publish(RECORDS)
    assert labels(page(client, "/browse/names?from=mann thomas"))[0] == "Mann, Thomas, 1875-1955"
    assert labels(page(client, "/browse/journals?from=The new"))[0] == "New England Journal of Medicine"
    beyond = page(client, "/browse/names?from=<b>zz")
    assert "No entry begins with “<b>zz”" in words(beyond) and labels(beyond)
    for odd in ("%00", "%ED%A0%80", "%F4%8F%BF%BF&at=%27", "9" * 5000):
        assert labels(page(client, f"/browse/names?from={odd}"))
        assert "\0" not in client.get(f"/browse/names?from={odd}").text
        assert page(client, f"/browse/lcc/?number=q-{odd}") is not None
        assert client.get(f"/search?listed={odd}&listed=ddc/Q-{odd}").status_code == 200


def test_the_tree_leads_to_titles_and_counts_each_once(publish):
    client = publish(RECORDS)
    schemes = page(client, "/browse/classes")
    assert ("800–899 Literature", "2") in entries(schemes)
    literature = page(client, link(schemes, "800–899") + "?lang=de")
    assert entries(literature) == [
        ("810–819 Amerikanische Literatur", "1"),
        ("830–839 Deutsche und verwandte Literaturen", "1"),
    ]
    assert client.get("/search?listed=ddc/8&format=json").json["total"] == 2
    assert entries(page(client, "/browse/lcc/PT-")) == [("PT2625", "1")]
    mann = page(client, "/" + class_address("bf:ClassificationLcc", "PT2625.A44") + "?lang=en")
    assert texts(mann, "//ol[@class='trail']/li")[-1] == "PT2600–2699"
    assert link(mann, "Der Zauberberg").endswith("/instance/1.html")
    nearest = page(client, "/browse/ddc/?number=833.95")
    assert texts(nearest, "//h1") == ["833.9"] and "No title has the number “833.95”" in words(nearest)
    assert texts(page(client, "/browse/udc/94"), "//ul[@class='editions']//a") == ["Roughing it"]


def test_a_number_of_another_scheme_leads_to_a_search(publish):
    client = publish("001 1\n084 ##$aGM 4782$2rvk\n245 10$aDer Zauberberg")
    assert client.get(f"/{class_address('bf:Classification', 'GM 4782')}&format=json").json["total"] == 1
    for path in ("classes", "ddc/8", "journals"):
        assert "nothing to list" in words(page(client, f"/browse/{path}"))


@pytest.mark.parametrize("path", ["names?from=M", "journals", "ddc/8", "classes"])
def test_no_query_of_a_page_scans_or_sorts_a_table(publish, monkeypatch, path):
    client, plans, current = publish(RECORDS), [], browse.current_snapshot

    def watched():
        current().db.set_trace_callback(plans.append)
        return current()

    monkeypatch.setattr(browse, "current_snapshot", watched)
    page(client, f"/browse/{path}")
    with client.application.extensions["lodmarc.site"].snapshot() as snapshot:
        snapshot.db.set_trace_callback(None)
        queries = [query for query in plans if "browse_" in query]
        steps = [step[3] for query in queries for step in snapshot.db.execute(f"EXPLAIN QUERY PLAN {query}")]
    assert steps and all(step.startswith("SEARCH") for step in steps)


def test_the_opensearch_description_has_templates_that_answer(publish):
    client = publish(RECORDS, '[site]\nname = "Stadt- & Landesbibliothek Potsdam"')
    found = etree.fromstring(client.get(page(client, "/").xpath("//link[@rel='search']/@href")[0]).data)
    assert found.findtext("{*}LongName") == "Stadt- & Landesbibliothek Potsdam"
    assert 0 < len(found.findtext("{*}ShortName")) <= 16
    urls = found.findall("{*}Url")
    assert len(urls) == 5
    for url in urls:
        address = url.get("template").replace("{searchTerms}", "zauberberg").replace("{startPage}", "1")
        answer = client.get("/" + address.removeprefix(BASE), headers={"Accept": url.get("type")})
        assert (answer.status_code, answer.mimetype) == (200, url.get("type"))
        assert not urlsplit(address).query or "Zauberberg" in answer.text


@pytest.mark.parametrize("language", ["da", "nb"])
def test_danish_and_norwegian_file_aa_as_the_last_letter(publish, language):
    client = publish(
        by(["Aakjær, Jeppe", "Abell, Kjeld", "Ørum, Poul", "Åberg, Lasse"]), f'[site]\nsort_language = "{language}"'
    )
    names = page(client, "/browse/names")
    assert [name.split(",")[0] for name in labels(names)] == ["Abell", "Ørum", "Åberg", "Aakjær"]
    assert texts(names, "//nav[@class='initials']/a") == ["A", "Ø", "Å"]
