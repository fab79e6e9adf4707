import pytest
from hypothesis import given
from hypothesis import strategies as st

from lodmarc.quality.numbers import is_gnd_number
from tests.quality.support import BOOK, UNIMARC, faults, found

GND_NUMBERS = ["118559230", "11850553X", "1071854844", "4067488-5", "4076310-9"]


@pytest.mark.parametrize(
    ("record", "rule", "field"),
    [
        (BOOK + "020 ##$a9780553213691", "bad-isbn", "020$a"),
        (BOOK + "020 ##$a055321369 (pbk.)", "bad-isbn", "020$a"),
        (BOOK + "020 ##$aPaperback", "bad-isbn", "020$a"),
        (BOOK + "776 08$tMetamorphosis$z0553213696", "bad-isbn", "776$z"),
        (UNIMARC + "010 ##$a0-553-21369-6", "bad-isbn", "010$a"),
        (BOOK + "022 ##$a0044-3329", "bad-issn", "022$a"),
        (BOOK + "490 0#$aZeitschrift für Physik$x0044-332", "bad-issn", "490$x"),
        (UNIMARC + "440 #1$tLe Radium$x0044-3329", "bad-issn", "440$x"),
        (UNIMARC + "440 #1$12001 $aLe Radium$1011  $a0044-3329", "bad-issn", "440$1 011$a"),
        (BOOK + "100 1#$aKafka, Franz$0(DE-588)118559231", "bad-gnd-number", "100$0"),
        (BOOK + "651 #7$aPrag$0https://d-nb.info/gnd/4076310-8$2gnd", "bad-gnd-number", "651$0"),
        (BOOK + "020 ##$a0044-3328", "misplaced-number", "020$a"),
        (BOOK + "020 ##$a10.1002/andp.19053221004", "misplaced-number", "020$a"),
        (BOOK + "020 ##$a979-0-2600-0043-8", "misplaced-number", "020$a"),
        (BOOK + "022 ##$a978-0-553-21369-0", "misplaced-number", "022$a"),
        (BOOK + "776 08$tMetamorphosis$x0553213695", "misplaced-number", "776$x"),
        (UNIMARC + "010 ##$a0044-3328", "misplaced-number", "010$a"),
    ],
)
def test_finds(record, rule, field):
    assert found(record) == [(rule, field)]


@pytest.mark.parametrize(
    "fields",
    [
        "020 ##$a0553213695 (pbk.) :$z0553213696\n020 ##$a978 0 553 21369 0\n020 ##$a080442957x (v. 1)",
        "020 ##$aISBN 978-0-553-21369-0 12.00 EUR",
        "022 ##$a1434-601X$y0044-3329\n490 0#$aZeitschrift für Physik,$xISSN 0044-3328 ;$v12",
        "490 0#$aZeitschrift für Physik$y0044-3329$z0044-3328",
        "100 1#$aKafka, Franz$0(DE-588)118559230$0(DE-101)12345",
    ],
)
def test_stays_quiet(fields):
    assert found(BOOK + fields) == []


def test_the_remedy_names_the_right_place():
    assert "field 011" in faults(UNIMARC + "010 ##$a0044-3328")[0].remedy
    assert "move it to $z" in faults(BOOK + "020 ##$a9780553213691")[0].remedy


@given(st.sampled_from(GND_NUMBERS), st.sampled_from("0123456789X"))
def test_a_gnd_number_has_one_check_digit(number, digit):
    assert is_gnd_number(number[:-1] + digit) == (digit == number[-1])
