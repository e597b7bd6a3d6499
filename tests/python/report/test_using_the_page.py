"""The page as it is printed, searched, reloaded and read on a phone or with a keyboard."""

import re
from decimal import Decimal
from itertools import pairwise

import pytest

from support.command import tengerim
from tengerim import Warehouse

CORRECTED = "2026-09"
MEMBER = "S0013"


@pytest.fixture(scope="module")
def written(report, demo_home):
    return report(demo_home, CORRECTED, "--lang", "ru")


@pytest.fixture
def page(open_page, written):
    return open_page(written)


def opened(page, place):
    page.evaluate(
        "place => new Promise(done => (onhashchange = () => setTimeout(done, 300), location.hash = place))", place
    )


def visible(page, selector):
    return page.locator(f"{selector} >> visible=true").count()


def test_paper_has_every_row_the_zone_and_letters_that_can_be_read(page):
    pairs = "#registry > .table tbody tr"
    assert visible(page, pairs) == 10 < page.locator(pairs).count()
    page.emulate_media(media="print")
    assert visible(page, pairs) == page.locator(pairs).count()
    assert visible(page, "#prices .choice button") == 1
    assert page.evaluate("getComputedStyle(document.body).zoom") == "1"
    assert page.locator("#registry td").first.evaluate("cell => parseFloat(getComputedStyle(cell).fontSize)") >= 12


def test_another_language_and_a_reload_keep_the_place_and_the_focus(page):
    page.locator("#prices .choice button").last.click()
    page.locator("#registry > .table > button").click()
    page.fill("#search", "Жарық")
    page.get_by_role("button", name="Eng").click()
    page.wait_for_function("document.activeElement.textContent === 'Eng' && document.title.includes('2026')")
    for _ in range(2):
        page.wait_for_selector("html[lang=en] .view")
        assert page.locator("#prices .choice button").last.get_attribute("aria-pressed") == "true"
        assert (page.input_value("#search"), visible(page, "#registry > .table > button")) == ("Жарық", 0)
        page.reload()


def test_going_back_returns_to_the_day_and_the_scroll(page):
    link = page.locator("#largest a").first
    link.scroll_into_view_if_needed()
    scrolled = page.evaluate("scrollY")
    link.click()
    page.select_option("#day", "17")
    page.go_back()
    page.wait_for_function(f"document.querySelector('#largest') && Math.abs(scrollY - {scrolled}) < 2")
    page.go_forward()
    assert page.input_value("#day") == "17"


@pytest.mark.parametrize(("change", "way"), [("5.00", "меньше"), ("-5.00", "больше")])
def test_a_receivers_change_is_said_of_what_it_receives(page, change, way):
    receiver = page.evaluate("figures.subjects.find(each => each.net < 0).subject_id")
    moved = {"old_version": 1, "nets": [{"subject_id": receiver, "change": change}]}
    page.evaluate("changes => figures.changes = changes", moved)
    opened(page, f"subject={receiver}")
    assert f"получает на 5,00\xa0₸ {way}" in page.inner_text("[data-figure=net]")


def test_a_name_outranks_digits_of_a_bin_and_quotes_do_not_matter(page):
    page.evaluate("""figures.subjects.unshift(
        {subject_id: "A", name: "ТОО «Зауыт 8»", bin: "800140000081"},
        {subject_id: "B", name: "ТОО «Зауыт 14»", bin: "900000000000"},
    )""")
    for query in ("Зауыт 14", '"зауыт 14"'):
        assert page.evaluate("query => matchingSubjects(query)[0].subject_id", query) == "B"


def test_an_unknown_subject_and_everyones_bills_are_said(page):
    opened(page, "subject=NOBODY")
    assert "нет субъекта NOBODY" in page.inner_text("main .caution")
    assert "всех субъектов" in page.inner_text("#holds-everyone")


def test_a_member_opens_its_dearest_hour_in_the_pool(open_page, report, demo_home):
    page = open_page(report(demo_home, CORRECTED, "--subject", MEMBER, "--lang", "en"))
    assert page.locator("#holds-everyone").count() == 0
    first = page.locator("#costs button.link").first
    day, hour = re.search(r"-\d\d-(\d\d)\D+(\d+)", first.inner_text()).groups()
    first.click()
    assert page.input_value("#pooled-day") == str(int(day))
    assert page.inner_text("#pooled tr:focus td") == hour
    assert "The pool's own price" in page.inner_text("#costs")


def test_the_net_stands_above_the_loss(page):
    opened(page, "subject=S0015")
    assert page.locator(".tile").first.get_attribute("data-figure") == "net"


def test_tab_passes_the_list_of_subjects_and_a_choice_moves_the_focus_to_the_bill(page):
    page.fill("#search", "S00")
    page.keyboard.press("Tab")
    assert not page.evaluate("Boolean(document.activeElement.closest('.results'))")
    page.press("#search", "Enter")
    page.wait_for_selector(".subject h2:focus")


def test_no_amount_is_off_a_phones_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    assert (
        page.locator("td.figure").evaluate_all("cells => Math.max(...cells.map(c => c.getBoundingClientRect().right))")
        <= 360
    )


def test_every_check_and_warning_is_in_kazakh_words(page):
    texts = page.evaluate("[...figures.checks.map(c => c.description), ...figures.warnings.map(w => w.message)]")
    assert [each["en"] for each in texts if each["kk"] in (each["ru"], each["en"]) or "team" in each["en"]] == []


@pytest.mark.parametrize("subject", [None, "S0012", MEMBER])
def test_trends_add_up_and_a_subjects_name_nobody_outside_its_pool(open_page, demo_home, subject):
    warehouse = Warehouse(demo_home)
    page = open_page(warehouse.trends("2026-07", "2026-11", subject=subject, language="en").path)
    months = page.evaluate("figures.months")
    query = """
        select sum(caused_loss) from marts.fct_imbalance_costs
        where subject_id = coalesce(?, subject_id) group by month order by month
    """
    assert [(Decimal(each["loss"]),) for each in months] == warehouse.query(query, params=[subject]).fetchall()
    for earlier, month in pairwise(months):
        effects = sum(Decimal(amount) for name, amount in month.items() if name.endswith("_effect"))
        assert Decimal(earlier["loss"]) + effects == Decimal(month["loss"])
    by_hour = [Decimal(each["loss"]) for each in page.evaluate("figures.hours")]
    assert (len(by_hour), sum(by_hour)) == (24, sum(Decimal(each["loss"]) for each in months))
    ranked = {each["detail"] for each in page.evaluate("figures.members")}
    assert ranked <= {"S0012", "S0013", "S0014", "S0026", "S0027"} if subject else len(ranked) == 15
    assert bool(ranked) == (subject != MEMBER)
    owners = {each["detail"] for each in page.evaluate("figures.objects")}
    assert owners == {page.evaluate("figures.name")} if subject else len(owners) > 1
    page.locator("#trend_hours").scroll_into_view_if_needed()
    page.wait_for_selector("#trend_hours .main-svg")


@pytest.mark.parametrize(
    ("months", "status"), [(["--from", "2026-08"], 2), (["--from", "2025-01", "--to", "2025-03"], 1)]
)
def test_half_a_range_or_an_empty_one_is_refused(demo_home, months, status):
    assert tengerim("report", *months, "--home", demo_home).returncode == status
