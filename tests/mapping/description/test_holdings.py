import pytest

from tests.mapping.graphs import holds, mapped
from tests.support import BASE


def item_labels(record, kind="bibliographic"):
    return sorted(label for path, label in mapped(record, kind).labels.items() if path.startswith("item/"))


def test_a_holdings_record_is_one_item_of_its_title():
    record = "001 1\n004 RU\\7\n852 ##$aDLC$bMusic$hMT130$i.M25$zOn reserve"
    assert mapped(record, "holdings").item_of == "instance/RU~5C7"
    assert item_labels(record, "holdings") == ["Library of Congress, Music, MT130 .M25"]
    pattern = f'<{BASE}item/1> bf:itemOf <{BASE}instance/RU~5C7>; bf:note/rdfs:label "On reserve"'
    assert holds(record, pattern, kind="holdings")


def test_the_zdb_spreads_one_holding_over_several_852():
    record = "003 DE-101\n852 ##$81\n852 #1$cZB 76819$z1979$mi\n852 ##$aDE-101a"
    assert item_labels(record, "holdings") == ["Deutsche Nationalbibliothek Leipzig, ZB 76819"]
    assert holds(record, '?item bf:shelfMark/bflc:appliesTo/rdfs:label "1979"', kind="holdings")


@pytest.mark.parametrize(
    ("fields", "coverage"),
    [
        ("853 20$81$a(year)$b(season)\n863 41$81.1$a2007$b21", "2007:spring"),
        ("853 20$81$av.$i(year)\n853 20$82$aBand\n863 40$82.1$a4-$i1990-", "Band 4 (1990)-"),
        ("853 20$81$av.\n854 20$81$asuppl.\n864 41$81.1$a2", "suppl.2"),
        (
            "853 20$81$av.$i(year)$j(month)\n863 40$81.1$a3$i1999$j01/02-11/12",
            "v.3 (1999:Jan./Feb.)-v.3 (1999:Nov./Dec.)",
        ),
        ("863 40$a1-7", "1-7"),
    ],
)
def test_coverage_takes_its_own_captions(fields, coverage):
    assert holds(fields, f'?item bf:enumerationAndChronology/rdfs:label "{coverage}"', kind="holdings")


def test_embedded_fields_join_the_holding_that_they_name_or_follow():
    record = "852 ##$bStacks$812345\n852 ##$bAnnex$867890\n866 40$80$av.3\n876 ##$012345$p39002\n541 1#$812345$aGift"
    assert item_labels(record) == ["Annex", "Stacks"]
    assert holds(record, '[] rdfs:label "Annex"; bf:enumerationAndChronology/rdfs:label "v.3"')
    assert holds(record, '[] rdfs:label "Stacks"; bf:identifiedBy/rdf:value "39002"; bf:immediateAcquisition ?gift')


def test_a_note_on_another_librarys_copy_does_not_join_ours():
    assert item_labels("561 ##$aFrom Lorsch.$5NjP\n852 ##$aDLC") == ["Library of Congress", "Princeton University"]
    assert item_labels("561 ##$aFrom Lorsch.$5NjP\n852 ##$bRare books") == ["Rare books"]


def test_an_item_keeps_its_iri_when_holdings_are_reordered_or_reshelved():
    before = mapped("852 ##$bStacks$812345\n852 ##$bAnnex").descriptions
    assert set(mapped("852 ##$bAnnex\n852 ##$bBasement$812345").descriptions) == set(before)


def test_an_item_whose_shelf_mark_is_blank_takes_the_title_as_its_label():
    assert set(mapped("245 10$aEffi Briest\n852 ##$h $h ").labels.values()) == {"Effi Briest"}
