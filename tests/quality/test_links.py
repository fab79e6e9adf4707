import pytest

from lodmarc.quality.links import EXTRACT_LINKS
from lodmarc.quality.rules import Rule
from tests.quality.support import BOOK, UNIMARC, brief, check, serial

LINKS = {rule for rule in Rule if rule.group == "links"}

FAULTY = {
    "ambiguous": (
        [
            serial("a", "Alpha", 1900, "785 00$tBeta$x0044-3328"),
            serial("b", "Beta", 1950, "022 ##$a0044-3328"),
            serial("c", "Gamma", 1950, "022 ##$a0044-3328"),
        ],
        [("ambiguous-link", "a", "785")],
    ),
    "dangling": ([serial("a", "Alpha", 1900, "785 00$tBeta$wb")], [("dangling-link", "a", "785")]),
    "dangling in the record's own agency": (
        [serial("a", "Alpha", 1900, "003 XX-1", "785 00$tBeta$w(XX-1)b")],
        [("dangling-link", "a", "785")],
    ),
    "holdings of no title": (
        ["LDR 00000ny##a22000003n#4500\n001 h\n004 b\n852 ##$bStacks"],
        [("dangling-link", "h", "004")],
    ),
    "one-sided": (
        [serial("a", "Alpha", 1900, "785 00$tBeta$wb"), serial("b", "Beta", 1950)],
        [("one-sided-link", "a", "785")],
    ),
    "to itself": ([serial("a", "Alpha", 1900, "780 00$tBeta$wa")], [("circular-link", "a", "780")]),
    "each continued by the other": (
        [serial("a", "Alpha", 1900, "785 00$tBeta$wb"), serial("b", "Beta", 1900, "785 00$tAlpha$wa")],
        [("circular-link", "a", "785"), ("circular-link", "b", "785")],
    ),
    "part of its own part": (
        [serial(a, a, 1900, f"773 0#$t{b}$w{b}") for a, b in ("ab", "bc", "ca")],
        [("circular-link", number, "773") for number in "abc"],
    ),
    "older successor, once for the pair": (
        [serial("a", "Alpha", 1950, "785 00$tBeta$wb"), serial("b", "Beta", 1900, "780 00$tAlpha$wa")],
        [("older-successor", "a", "785")],
    ),
}
SOUND = {
    "continuation": [serial("a", "Alpha", 1900, "785 00$tBeta$wb"), serial("b", "Beta", 1950, "780 00$tAlpha$wa")],
    "absorbed by an older title, and later separated": [
        serial("a", "Alpha", 1950, "785 04$tBeta$wb", "780 07$tBeta$wb"),
        serial("b", "Beta", 1900, "780 05$tAlpha$wa", "785 01$tAlpha$wa"),
    ],
    "merger": [
        serial("a", "Alpha", 1900, "785 07$tBeta$wb", "785 07$tGamma$wc"),
        serial("b", "Beta", 1910, "785 07$tAlpha$wa", "785 07$tGamma$wc"),
        serial("c", "Gamma", 1920, "780 04$tAlpha$wa", "780 04$tBeta$wb"),
    ],
    "another catalogue's number": [serial("a", "Alpha", 1900, "003 XX-1", "785 00$tBeta$w(OCoLC)123")],
    "a chapter with its book's ISBN": [BOOK + "020 ##$a0553213695\n773 0#$tStories$z0553213695$w(OCoLC)123"],
    "derived from the record of the print": [BOOK + "035 ##$a(OCoLC)123\n776 08$tDie Verwandlung$w(OCoLC)123"],
    "a part of a series": [serial("a", "Alpha", 1900), BOOK + "830 #0$aAlpha$wa\n773 0#$tAlpha$wa"],
}


@pytest.mark.parametrize("name", FAULTY)
def test_finds(tmp_path, name):
    texts, expected = FAULTY[name]
    assert brief(check(tmp_path, *texts, rules=LINKS)) == expected


@pytest.mark.parametrize("name", SOUND)
def test_stays_quiet(tmp_path, name):
    assert check(tmp_path, *SOUND[name], rules=LINKS) == []


def test_a_finding_shows_the_field_and_the_other_record(tmp_path):
    texts = serial("a", "Alpha", 1900, "785 06$tGamma", "785 06$tBeta$wb"), serial("b", "Beta", 1950)
    (finding,) = check(tmp_path, *texts, rules=LINKS)
    assert finding.value == "$t Beta $w b"
    assert finding.location.endswith("records.xml, record 1")
    assert "record b (“Beta”)" in finding.remedy


@pytest.mark.parametrize(("sound", "rule"), [(0, "dangling-in-extract"), (40, "dangling-link")])
def test_many_dangling_links_are_the_sign_of_an_extract(tmp_path, sound, rule):
    targets = ["gone"] * (EXTRACT_LINKS + 1) + ["host"] * sound
    parts = [serial(f"a{n}", f"Alpha {n}", 1900, f"773 0#$tBeta$w{target}") for n, target in enumerate(targets)]
    findings = check(tmp_path, serial("host", "Beta", 1900), *parts, rules=LINKS)
    assert [finding.rule for finding in findings] == [rule] * (EXTRACT_LINKS + 1)


@pytest.mark.parametrize(("record", "link"), [(BOOK, "774 08$t{}$w{}"), (UNIMARC, "464 #1$t{}$0{}")])
def test_each_of_many_links_is_quoted_as_it_was_written(tmp_path, record, link):
    fields = [link.format(f"Heft {number}", f"h{number}") for number in range(40)]
    findings = check(tmp_path, record + "\n".join(fields), rules=LINKS)
    assert [finding.value for finding in findings] == [f"$t Heft {n} {link[-4:-2]} h{n}" for n in range(40)]
