import re
import threading

import pytest
import requests
from click.testing import CliRunner

from lodmarc import LodmarcError
from lodmarc import rules as public
from lodmarc.cli import main
from lodmarc.mapping.rules import BUILT_IN
from lodmarc.site.folder import SiteFolder
from lodmarc.site.recovery import rebuild
from lodmarc.site.status import needs_rebuild
from tests.graphs import Graph
from tests.support import ROOT, free_port, load, served, write_marcxml

MANUAL = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in ("extending.md", "reference/rules.md"))
RULES = "\n".join(re.findall(r"(?s)```python[^\n]*\n(.*?)```", MANUAL))
BOOK = """001 1
245 10$aMiddlemarch
250 ##$a2nd ed.$brevised by the author.
590 ##$aSigned by the author.
951 ##$aLocal history fund$pEUR 12"""
FUND = "<https://example.org/terms#fund>"
HEAD = "from lodmarc.rules import *\n"


@pytest.fixture
def site(tmp_path, monkeypatch):
    folder = tmp_path / "site"
    folder.mkdir()
    (folder / "mapping_rules.py").write_text(RULES, encoding="utf-8")
    monkeypatch.setenv("LODMARC_TRUST_RULES", str(folder))
    return folder


def command(*args):
    return CliRunner().invoke(main, list(map(str, args)), catch_exceptions=False)


def test_the_manuals_rules_pass_and_it_names_all_that_is_public(site):
    done = command("rules", "--site", site)
    assert (done.exit_code, done.output.count("ok  ")) == (0, 4), done.output
    assert [name for name in public.__all__ if f"`{name}" not in MANUAL] == []


def test_a_load_adds_and_replaces_rules_for_that_site_alone(site, tmp_path):
    count = len(BUILT_IN.field_rules)
    assert load(site, BOOK).unmapped == {}
    graph = Graph(site)
    assert graph.values(f"i:1 {FUND} ?x") == ["Local history fund"]
    assert graph.values("i:1 bf:editionStatement ?x") == ["2nd ed."]
    assert not graph.has("?s ?p ?o FILTER(CONTAINS(STR(?o), 'EUR'))")
    load(tmp_path / "other", BOOK)
    assert "revised" in Graph(tmp_path / "other").one("i:1 bf:editionStatement ?x")
    assert len(BUILT_IN.field_rules) == count


@pytest.mark.parametrize("word", ["", "1", "elsewhere"])
@pytest.mark.parametrize("name", ["load", "convert", "rebuild", "rules"])
def test_no_code_runs_without_the_operators_word(site, tmp_path, monkeypatch, name, word):
    load(site, BOOK)
    mark = tmp_path / "ran"
    (site / "mapping_rules.py").write_text(f"open({str(mark)!r}, 'w').close()")
    monkeypatch.setenv("LODMARC_TRUST_RULES", word)
    files = [write_marcxml(tmp_path / "book.xml", BOOK)] if name in ("load", "convert") else []
    done = command(name, *files, "--site", site)
    assert (done.exit_code, done.stdout, mark.exists()) == (1, "", False)
    assert f"LODMARC_TRUST_RULES to {site}" in done.output


def test_the_settings_cannot_give_that_word(site):
    (site / "lodmarc.toml").write_text('[mapping]\nrule_file = "other.py"')
    assert "there is no setting mapping.rule_file" in command("rules", "--site", site).output


def test_a_stored_site_is_served_without_its_code(site, monkeypatch):
    load(site, BOOK)
    monkeypatch.delenv("LODMARC_TRUST_RULES")
    assert needs_rebuild(SiteFolder(site)) is None
    with served(site, free_port()) as url:
        assert "Local history fund" in requests.get(f"{url}instance/1.nt", timeout=30).text
        assert requests.get(f"{url}instance/1.marcxml", timeout=30).status_code == 200


def test_a_changed_rule_asks_for_a_rebuild_and_a_changed_comment_does_not(site):
    load(site, BOOK)
    file = site / "mapping_rules.py"
    file.write_text(f"# Our rules\n{RULES}", encoding="utf-8", newline="\r\n")
    assert needs_rebuild(SiteFolder(site)) is None
    file.write_text(RULES.replace("terms#fund", "terms#budget"), encoding="utf-8")
    assert "mapping_rules.py have changed" in needs_rebuild(SiteFolder(site))
    rebuild(SiteFolder(site), jobs=1)
    assert Graph(site).has("i:1 <https://example.org/terms#budget> ?x")
    file.unlink()
    assert needs_rebuild(SiteFolder(site))


def test_spawned_workers_run_the_rules(site, tmp_path):
    file = write_marcxml(tmp_path / "books.xml", "\n\n".join(BOOK.replace("001 1", f"001 {n}") for n in range(400)))
    finished = threading.Event()
    threading.Thread(target=finished.wait).start()  # With a second thread, workers are spawned and not forked.
    try:
        done = command("convert", file, "--site", site, "--format", "nt", "--jobs", 2, "-o", tmp_path / "out.nt")
    finally:
        finished.set()
    assert (done.exit_code, (tmp_path / "out.nt").read_text(encoding="utf-8").count(FUND)) == (0, 400)


def test_a_failing_rule_costs_one_record_and_names_its_line(site, tmp_path):
    (site / "mapping_rules.py").write_text(
        f"{HEAD}@field_rule('590', 'Note', 'a', example='', gives='')\ndef note(out, field):\n    1 / 0"
    )
    file = write_marcxml(tmp_path / "books.xml", f"{BOOK}\n\n001 2\n245 10$aRomola")
    done = command("convert", file, "--site", site, "-o", tmp_path / "out.nt")
    assert "mapping_rules.py, line 4" in done.output and "1 converted, 1 rejected" in done.output


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("rule(", "line 2: this is not valid Python"),
        ("rule('59', 'Note', 'work', example='', gives='')", "line 2: ValueError: '59' is no list of tags"),
        ("rule('590', 'Note', 'book', example='', gives='')", "cannot be on 'book'"),
        ("raise SystemExit", "line 2: SystemExit"),
    ],
)
def test_a_file_that_cannot_be_run_stops_a_load_with_its_line(site, source, message):
    (site / "mapping_rules.py").write_text(HEAD + source)
    with pytest.raises(LodmarcError, match=message):
        load(site, BOOK)
    assert not SiteFolder(site).exists()


@pytest.mark.parametrize(
    ("prop", "example", "gives", "message"),
    [
        ("bf:awards", "590 ##$aPrize", '?work bf:awards "Medal"', 'bf:awards "Prize"'),
        ("bf:awards", "590 Prize", '?work bf:awards "Prize"', "'590 Prize' is not a field"),
        ("bf:awards", "590 ##$aPrize", "?work bf:awards", "not a valid SPARQL pattern"),
        ("bf:awards", "590 ##$aPrize", "?work a bf:Work", "holds even without"),
        ("no such", "590 ##$aPrize", "?work ?p 'Prize'", "not a valid IRI"),
    ],
)
def test_a_wrong_example_is_explained(site, prop, example, gives, message):
    declared = f"rule('590', 'Prize', 'work', text({prop!r}, 'a'), example={example!r}, gives={gives!r})"
    (site / "mapping_rules.py").write_text(HEAD + declared)
    done = command("rules", "--site", site)
    assert done.exit_code == 3
    assert "FAILED  590  Prize" in done.output and message in done.output


@pytest.mark.parametrize("part", ["text('rdae:awardd', 'a')", "text('bf:awards', 'a', rda='rdae:awardd')"])
def test_an_unknown_rda_label_is_refused_before_any_record_is_mapped(site, part):
    declared = f"rule('590', 'Prize', 'work', {part}, example='590 ##$aPrize', gives='?work ?p \"Prize\"')"
    (site / "mapping_rules.py").write_text(HEAD + declared)
    done = command("rules", "--site", site)
    assert done.exit_code == 1
    assert "mapping_rules.py, line" in done.output and "Did you mean rdae:award" in done.output
