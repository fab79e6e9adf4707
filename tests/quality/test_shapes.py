import sqlite3
from contextlib import closing

import pytest

from lodmarc.compression import compress, decompress
from lodmarc.quality import shapes
from lodmarc.quality.rules import Rule
from tests.quality.support import BOOK, brief, check, findings_of_site
from tests.support import BASE, load

SHAPES = {Rule.SHAPE_VIOLATION}
HELD = BOOK + "100 1#$aKafka, Franz\n852 ##$aSample Library$hS 833"


def spoil(folder, path, change):
    with closing(sqlite3.connect(folder / "catalogue.sqlite")) as db, db:
        (stored,) = db.execute("SELECT description FROM resources WHERE path = ?", (path,)).fetchone()
        db.execute("UPDATE resources SET description = ? WHERE path = ?", (compress(change(decompress(stored))), path))


@pytest.mark.parametrize("batch", [1, 300])
def test_a_sound_graph_passes_however_it_is_cut(tmp_path, monkeypatch, batch):
    monkeypatch.setattr(shapes, "_BATCH", batch)
    assert check(tmp_path, HELD, rules=SHAPES) == []


def test_a_note_on_the_copy_of_another_library_passes(tmp_path):
    assert check(tmp_path, f"{HELD}\n500 ##$aSigned by the author.$5DE-101", rules=SHAPES) == []


@pytest.mark.parametrize(
    ("triple", "field"),
    [
        ('<http://www.w3.org/2000/01/rdf-schema#label> "A second label"', "instance/b1 rdfs:label"),
        ('<http://id.loc.gov/ontologies/bibframe/electronicLocator> "no IRI"', "instance/b1"),
    ],
)
def test_a_violation_names_the_record_and_the_property(tmp_path, triple, field):
    load(tmp_path / "site", HELD, with_store=False)
    spoil(tmp_path / "site", "instance/b1", lambda text: f"{text}<{BASE}instance/b1> {triple} .\n")
    assert brief(findings_of_site(tmp_path / "site", SHAPES)) == [("shape-violation", "b1", field)]
