"""The cases that a rule's own example does not show."""

import pytest

from tests.unimarc.notation import SERIAL, converted, unmapped


@pytest.mark.parametrize(
    "title",
    [
        "{La }recherche",
        "La }recherche",
        "{La} recherche",
        "≠NSB≠La ≠NSE≠recherche",
        "<<La >>recherche",
        "<<La>> recherche",
        "La *recherche",
        "La @recherche",
        "<La >recherche",
        "¬La¬ recherche",
        "<NSB>La <NSE>recherche",
        "NSBLa NSErecherche",
    ],
)
def test_each_spelling_of_non_filing_text(title):
    assert converted(f"100 ##$a2020\n200 1#$a{title}\n440 #1$t{title}") == [
        "245 03$aLa recherche",
        "785 00$t" + ("{La} recherche" if "La}" in title or "La>" in title or "La¬" in title else "{La }recherche"),
    ]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("200 14$aThe Economist", "245 04$aThe Economist"),
        ("200 14$aTheory and society", "245 00$aTheory and society"),
        ("200 1#$a{Die}Tuberculose", "245 04$aDie Tuberculose"),
        ("200 1#$aFLENSBURG UND DIE HANSE", "245 00$aFLENSBURG UND DIE HANSE"),
        ("200 1#$aM*A*S*H", "245 00$aM*A*S*H"),
        ("200 1#$aLes @ et les autres", "245 00$aLes @ et les autres"),
        ("200 1#$aAfrica$e{Ressource]", "245 00$aAfrica$bRessource]"),
        ("200 1#$a{A very long start }of it", "245 00$a{A very long start }of it"),
        ("200 1#$aTypes$e, 1465-1927", "245 00$aTypes$b1465-1927"),
        ("200 1#$aBulletin$hSérie B$iAvis$b[Texte]$fCour", "245 00$aBulletin$nSérie B$pAvis$h[Texte]$cCour"),
        ("200 1#$aMémoires$fCour =$dPleadings$fCourt", "245 00$aMémoires$cCour = Pleadings / Court"),
        ("200 1#$aBarco$fPimentel\n200 1#$gpról. Alonso", "245 00$aBarco$cPimentel ; pról. Alonso"),
        ("200 1#$aLe Cid$aHorace$fCorneille", "245 00$aLe Cid$b; Horace$cCorneille"),
        ("200 1#$aLe Cid$fCorneille$cPhèdre$fRacine", "245 00$aLe Cid$cCorneille. Phèdre / Racine"),
    ],
)
def test_titles(given, expected):
    assert converted(f"100 ##$a2020\n{given}", "245") == [expected]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("700 #1$aAsimov$b, Isaac", "100 1#$aAsimov, Isaac"),
        ("700 #1$aGroza,$bCornel$4red. şef", "100 1#$aGroza, Cornel$ered. şef"),
        ("700 #|$aBond$bPeter$f1952-....", "100 1#$aBond, Peter$d1952-"),
        ("700 #1$aNeiman$bM.$f(1889 - 1967)", "100 1#$aNeiman, M.$d1889-1967"),
        ("700 #0$aLouis$dXIV$croi de France", "100 0#$aLouis$bXIV$croi de France"),
        ("702 #0$aLouis$croi de France$dXIV", "700 0#$aLouis$bXIV$croi de France"),
        ("740 #1$3123$aPortugal", "110 1#$aPortugal$0123"),
        ("741 #2$aCatholic Church$tMissale Romanum", "710 2#$aCatholic Church$tMissale Romanum"),
        ("710 02$aIna$c(France ;$c1986-....)", "110 2#$aIna (France : 1986-)"),
        ("712 02$aMuseo di *storia$c <Trento>", "710 2#$aMuseo di storia (Trento)"),
        ("710 00$aHeinemann$gWilliam$hLtd", "110 0#$aHeinemann (William) Ltd"),
    ],
)
def test_names(given, expected):
    assert converted(given) == [expected]


@pytest.mark.parametrize(
    ("evidence", "number", "link"),
    [
        ("801 #3$aFR$bAbes", "086212370", "http://www.idref.fr/086212370/id"),
        ("003 https://www.sudoc.fr/269631593", "17474451X", "http://www.idref.fr/17474451X/id"),
        ("001 FRBNF323046990000009", "11938837", "http://data.bnf.fr/ark:/12148/cb11938837z"),
        ("801 #0$aHR$bNSK", "FRBNF12369027X", "http://data.bnf.fr/ark:/12148/cb12369027d"),
        ("801 #0$aHR$bNSK", "086212370", "086212370"),
        ("801 #3$aFR$bAbes", "086212371", "086212371"),
        ("035 ##$aFRBNF323046990000009", "11938837", "11938837"),
        ("003 http://www.sudoc.fr/269631593\n801 #0$bBnF", "11938837", "11938837"),
    ],
)
def test_a_number_is_a_link_only_where_the_record_shows_whose_it_is(evidence, number, link):
    assert converted(f"{evidence}\n700 #1$3{number}$aApel", "100") == [f"100 1#$aApel$0{link}"]


def test_one_number_does_not_name_a_subdivided_heading():
    given = "606 ##$3027313700$aOphtalmologie$xOuvrages avant 1900$2rameau\n801 #3$bAbes"
    assert converted(given) == ["650 #7$aOphtalmologie$xOuvrages avant 1900$2ram"]
    assert unmapped(given) == ["606$3"]


@pytest.mark.parametrize(
    ("embedded", "standard"),
    [
        ("$1011##$a0034-1223$15301#$a{La }recherche", "$x0034-1223$t{La }recherche"),
        ("$1001$1001990308042$15300#$aKolo$j1963", "$0990308042$tKolo (1963)"),
        ("$1001X1$12001#$aActa$hB$iMaths$eseries$fKTH$v4", "$0X1$tActa$hB$iMaths$oseries$fKTH$v4"),
        ("$1700#1$aGide$bAndré$12001#$aPaludes$1205##$a2e éd.", "$aGide, André$tPaludes$e2e éd."),
        (
            "$1200$aKolo$1210##$aZagreb$cMatica$d1905$1010##$a953-150-001-0",
            "$tKolo$cZagreb$nMatica$d1905$y953-150-001-0",
        ),
        ("$1000715458$tTârgul", "$0000715458$tTârgul"),
        ("$1$aEcologist", "$tEcologist"),
    ],
)
def test_both_techniques_give_the_same_link(embedded, standard):
    assert converted(f"451 #1{embedded}") == converted(f"451 #1{standard}") != []


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("430 #0$tKolo", "780 10$tKolo"),
        ("430 #1$aBantu studies (0256-1751)", "780 00$tBantu studies (0256-1751)$x0256-1751"),
        ("430 #1$aBulletin (1939-1945)", "780 00$tBulletin (1939-1945)"),
        ("430 #1$tWorld report$xISSN 0363-115x", "780 00$tWorld report$x0363-115X"),
        (f"{SERIAL}410 #1$tSurveys", "760 0#$tSurveys"),
        ("410 #1$0013$v2", "773 0#$g2$w013"),
        ("430 #1$aAmerican ethnologist$x(0094-0496)", "780 00$tAmerican ethnologist$x0094-0496"),
        ("430 #1$aKolo$b1963-1971", "780 00$tKolo$m1963-1971"),
        ("LDR 00000naa2#2200000###450#\n463 #1$tKolo$v3", "773 0#$tKolo$g3"),
        ("LDR 00000nam1#2200000###450#\n463 #1$tTome 1", "774 0#$tTome 1"),
        ("LDR 00000nam1#2200000###450#\n462 #1$tSérie A", "774 0#$tSérie A"),
        ("001 FRBNF43288550000000X\n461 #1$039633327", "773 0#$w39633327$w(FrPBN)39633327"),
    ],
)
def test_links(given, expected):
    assert converted(given, "7") == [expected]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("010 ##$a5-900776-31-х", "020 ##$a590077631X"),
        ("010 ##$a0238-0668", "020 ##$a0238-0668"),
        ("071 60$aSLES-00250$bSony", "028 50$aSLES-00250$bSony"),
        ("141 ##$ab##a0g##", "563 ##$aOriginal binding, leather, condition: restored"),
        ("325 1#$aAlso on microfilm", "530 ##$aAlso on microfilm"),
        ("359 2#$bAvant-propos$bLa Terre", "505 0#$aAvant-propos -- La Terre"),
        ("305 ##$Recueil annuel", "500 ##$aRecueil annuel"),
        ("620 31$dWinchester$eCathedral$f19921100", "518 ##$pCathedral, Winchester$d1992-11"),
    ],
)
def test_numbers_and_notes(given, expected):
    assert converted(given) == [expected]


def test_details_of_a_series_make_a_note():
    assert converted("410 #1$tFolio$cParis$nGallimard$d1972-") == [
        "500 ##$aSeries: Folio – Paris : Gallimard, 1972-",
        "830 #0$aFolio",
    ]


def test_a_series_statement_is_traced_by_its_link():
    assert converted("225 2#$aFolio$v2\n410 #0$tFolio$v2") == ["490 1#$aFolio$v2", "830 #0$aFolio$v2"]


@pytest.mark.parametrize(
    ("general", "expected"),
    [
        ("20030523b19301950", "030523d19301950"),
        ("19900101a1982####", "900101c19829999"),
        ("20050412c1949####", "050412u1949uuuu"),
        ("20200101f17##18##", "200101q17uu18uu"),
        ("20200101h20011999", "200101t20011999"),
        ("20110803u########", "110803nuuuuuuuu"),
        ("########a20019999", "000000c20019999"),
        ("#20040906d1994####", "040906s1994####"),
        ("d1994####k", "000000s1994####"),
    ],
)
def test_dates(general, expected):
    assert converted(f"100 ##$a{general}", "008")[0][4:19] == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [("210 ##$d1994", "s1994####"), (f"{SERIAL}210 ##$d1960-", "c19609999"), ("210 ##$dca. 1900", "|||||||||")],
)
def test_without_general_data_a_plain_imprint_gives_the_dates(given, expected):
    assert converted(given, "008")[0][10:19] == expected


@pytest.mark.parametrize(("code", "expected"), [("scr", "hrv"), ("scc", "srp"), ("deu", "ger"), ("FRE", "fre")])
def test_languages_become_current_codes(code, expected):
    assert converted(f"101 0#$a{code}", "008")[0][39:42] == expected


@pytest.mark.parametrize(
    ("code", "expected"), [("DE", "gw#"), ("GB", "xxk"), ("GE", "gs#"), ("hr", "ci#"), ("ZZ", "vp#")]
)
def test_countries(code, expected):
    assert converted(f"102 ##$a{code}", "008")[0][19:22] == expected


@pytest.mark.parametrize(
    ("label", "fields", "expected"),
    [("lm", "135 ##$adr", "am"), ("lm", "135 ##$abo", "mm"), ("ls", "", "as"), ("bm", "", "tm"), ("mm", "", "om")],
)
def test_type_of_record(label, fields, expected):
    assert converted(f"LDR 00000n{label}##2200000###450#\n{fields}", "LDR")[0][10:12] == expected


def test_peri():
    given = """LDR 00000n####2200000###450#
        011 ##$a0028-5390
        200 ##$aThe New Hungarian quarterly
        207 ##$a1(1960)-
        326 ##$aTromjesečno
        440 ##$aThe Hungarian quarterly$b1217-2545
        532 ##$zNew Hungarian review
        702 ##$aBoldizsár$bIván$cVajda$dMiklós
        710 ##$aLapkiadó$cBudapest"""
    assert converted(given, "LDR") == ["LDR 00000nas#a2200000#c#4500"]
    assert converted(given) == [
        "022 ##$a0028-5390",
        "110 2#$aLapkiadó (Budapest)",
        "245 14$aThe New Hungarian quarterly",
        "246 3#$aNew Hungarian review",
        "310 ##$aTromjesečno",
        "362 0#$a1(1960)-",
        "700 1#$aBoldizsár, Iván",
        "700 1#$aVajda, Miklós",
        "785 00$tThe Hungarian quarterly$x1217-2545",
    ]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("856 ##$ahttp://example.org/kolo", ["856 ##$uhttp://example.org/kolo"]),
        ("430 ##$aKolo$b13302809", ["780 00$tKolo$x1330-2809"]),
        ("430 ##$aKolo$b13302808", ["780 00$tKolo$m13302808"]),
        ("675 ##$a54$b55", ["080 ##$a54", "080 ##$a55"]),
        ("702 ##$aHorvat$bJoža$cRavlić", ["700 1#$aHorvat, Joža", "700 1#$aRavlić"]),
        ("225 ##$aDjela$fJAZU$gMatica", ["490 0#$aDjela / JAZU ; Matica"]),
        ("200 ##$aRad$dActa$fJAZU$hA$iFizika", ["245 00$aRad$nA$pFizika$b= Acta$cJAZU", "246 31$aActa"]),
    ],
)
def test_fields_of_a_peri_worksheet(given, expected):
    assert converted(given) == expected


@pytest.mark.parametrize(("form", "physical", "kind"), [("a", "ad#|an||", "e"), ("c", "du#|an", "d")])
def test_the_form_of_a_map_joins_its_physical_attributes(form, physical, kind):
    found = converted(f"LDR 00000nem##2200000###450#\n121 ##$aaa#aabyca\n124 ##$b{form}", "007", "008")
    assert [found[0], found[1][4 + 25]] == [f"007 {physical}", kind]


@pytest.mark.parametrize(
    ("unimarc_code", "marc21_code"),
    [("bd", "bd"), ("ag", "az"), ("bk", "bl"), ("bm", "bo"), ("ce", "de"), ("xx", "||")],
)
def test_projections(unimarc_code, marc21_code):
    (fixed,) = converted(f"LDR 00000nem##2200000###450#\n120 ##$abyaa###{unimarc_code}aa##", "008")
    assert fixed[4 + 22 : 4 + 24] == marc21_code


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        pytest.param("126 ##$ackbxjdc######bf$bblx", "007 ss#lsnjlcmpnce", id="polyester cassette with Dolby B"),
        pytest.param("126 ##$abobxdab######bc$bcix", "007 st#psndmbarnde", id="paper master tape with dbx"),
        pytest.param("126 ##$abobxdab######ba$bdjx", "007 st#psndmbbcnae", id="duplication master"),
        pytest.param("126 ##$aadaadxx######ax$beba", "007 sd#dmsdnndllna", id="disc master"),
        pytest.param("126 ##$aabbbexx######bx$bhda", "007 sd#bsmenntplne", id="test pressing"),
        pytest.param("115 ##$ac060bahaxbx####cjxxc", "007 vf#cpaha|", id="Video8"),
        pytest.param("115 ##$ab001byxvlxx####xxcy#", "007 gt#ce##z#", id="transparency of 8 inches"),
        pytest.param("115 ##$ab001byxxlxx####xxcy#", "007 gt#ce##x#", id="transparency of 10 inches"),
    ],
)
def test_physical_codes(given, expected):
    assert converted(given) == [expected]


def test_the_epoch_of_a_star_chart_is_reported():
    given = "123 1#$ab$n1950$o1948"
    assert (converted(given), unmapped(given)) == (["034 1#$ab$p1950"], ["123$o"])


def test_a_702_of_standard_unimarc_is_one_person():
    given = "100 ##$a2020\n702 #1$aDavid$bClaude$f1913-1999$etraducteur"
    assert (converted(given), unmapped(given)) == (["700 1#$aDavid, Claude$d1913-1999"], ["702$e"])


def test_the_older_medium_of_performance_marks_its_soloist_by_a_suffix():
    given = "145 0#$ab$b02svl###$b01kpf##a$b01qco###$c01och###"
    assert (converted(given), unmapped(given)) == (["048 ##$bka01$asa02$aob01"], ["145$b"])


def test_an_authority_record_has_the_iri_that_titles_give():
    heading = "003 http://catalogue.bnf.fr/ark:/12148/cb12369027d\n200 #1$aDonnet-Guez$bBrigitte$f1957-...."
    title = "801 #0$bBnF\n700 #1$312369027$aDonnet-Guez$bBrigitte$f1957-...."
    iri = "http://data.bnf.fr/ark:/12148/cb12369027d"
    assert converted(heading, "024", "100", kind="authority") == [
        f"024 7#$a{iri}$2uri",
        "100 1#$aDonnet-Guez, Brigitte$d1957-",
    ]
    assert converted(title) == [f"100 1#$aDonnet-Guez, Brigitte$d1957-$0{iri}"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("103 ##$a#19..###############", "$f19XX"),
        ("103 ##$a-0427####?-0347####?", "$f-0426?$g-0346?"),
        ("103 ##$a18830703$b19240603\n801 #0$bAbes", "$f1883-07-03$g1924-06-03"),
    ],
)
def test_dates_of_a_person(given, expected):
    assert converted(f"200 #1$aX\n{given}", "046", kind="authority") == [f"046 ##{expected}$2edtf"]


def test_holdings_keep_their_title_and_their_type():
    given = "LDR 00000nca##2200000###450#\n001 h1\n004 11586X\n252 ##$aNLR"
    assert converted(given, "LDR", "004", kind="holdings") == ["LDR 00000ny##a2200000un#4500", "004 11586X"]
