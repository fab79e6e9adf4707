from hypothesis import given
from hypothesis import strategies as st

from lodmarc.web.pages.history import MAX_TITLES, Change, History, Title
from lodmarc.web.pages.timeline import WIDTH, timeline
from tests.web.reading import page, texts, words

YEARS = st.none() | st.integers(1, 9999)
CHANGES = st.builds(Change, st.sampled_from(["continuation", "absorption"]), st.just(""), st.booleans())


def serials(*fields):
    return "\n\n".join(f"LDR 00000nas#a2200000#c#4500\n001 s{n}\n245 00$aTitle {n}\n{f}" for n, f in enumerate(fields))


def history(client, record_id):
    return texts(page(client, f"/instance/{record_id}"), "//details/ol[@class='history']/li")


@given(
    st.lists(st.tuples(YEARS, YEARS), min_size=4, max_size=4), st.lists(st.tuples(st.permutations(range(4)), CHANGES))
)
def test_any_dates_and_changes_are_drawn_inside_the_picture(years, changes):
    titles = [Title("Title", first=first, last=last) for first, last in years]
    for (earlier, later, *_), change in changes:
        titles[earlier].later[titles[later]] = change
    drawn = timeline(History(titles, cut=False))
    assert all(0 < row.left < row.right < WIDTH for row in drawn.rows)
    assert len(drawn.arrows) == sum(len(title.later) for title in titles)


def test_the_whole_family_is_drawn_with_the_current_title_marked(sample_client):
    (picture,) = page(sample_client, "/instance/epj-b").xpath("//div[contains(@class, 'timeline')]")
    assert len(picture.xpath(".//a")) == 15
    assert picture.xpath(".//a[@aria-current]/@href") == ["http://localhost/instance/epj-b.html#history"]
    kinds = {name.removeprefix("change ") for name in picture.xpath(".//g[polygon]/@class")}
    assert kinds == {"continuation", "split", "merger", "absorption"}


def test_a_change_that_both_records_state_is_shown_once(publish):
    client = publish(serials("785 00$ws1", "780 00$ws0\n785 04$tElsewhere"))
    assert history(client, "s0") == [
        "Title 0 Continued by Title 1",
        "Title 1 Absorbed by Elsewhere",
        "Elsewhere not in this catalogue",
    ]


def test_the_partner_of_a_merger_leads_to_its_result(publish):
    client = publish(serials("785 07$tPartner\n785 07$tResult"))
    assert [line.partition(" Merged to form ")[2] for line in history(client, "s0")] == ["Result", "Result", ""]


def test_titles_that_continue_each_other_in_a_circle(publish):
    assert len(history(publish(serials("785 00$ws1", "785 00$ws0")), "s0")) == 2


def test_a_huge_family_is_cut_with_a_word(publish):
    client = publish(serials(*(f"785 00$ws{n + 1}" for n in range(MAX_TITLES + 5))))
    assert len(history(client, "s30")) == MAX_TITLES
    assert f"The nearest {MAX_TITLES} titles" in words(page(client, "/instance/s30"))
