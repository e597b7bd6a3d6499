"""What `explain` takes, which figures it reads, and what it says of own, estimated and partial months."""

import pytest

from support.calculator import redo_steps
from support.command import tengerim
from support.tiny_market import HOURS, TABLES, write_tiny_market
from support.warehouses import AUGUST, format_1_home
from support.wording import english_lines

# The factory is 300 kWh short of a plan of 1,000 in every hour, and its own price is 20.
TERMS = {1: "up,31.50,", 2: "up,,", 3: "none,,-0.25", 4: "none,,", 5: "down,,"}


@pytest.fixture(scope="module")
def own_home(tmp_path_factory):
    def of_factory(table):
        return [TABLES[table][0], *(line for line in TABLES[table] if line.startswith(("factory", "shop")))]

    folder = write_tiny_market(
        tmp_path_factory.mktemp("own"),
        **{table: of_factory(table) for table in ("objects", "schedules", "meter_readings")},
        subjects=[
            TABLES["subjects"][0],
            "factory,070140000065,ТОО «Завод Абай»,abai,consumer,,",
            "idle,060140000053,ТОО «Завод Аксу»,abai,consumer,,",
        ],
        market_hours=[
            "zone,date,hour,direction,cost_share_price,equilibrium_coefficient",
            *(f"north_south,{hour},{TERMS.get(int(hour.split(',')[1]), 'up,10,')}" for hour in HOURS),
        ],
    )
    for table in ("zone_hours", "border_deviations", "centre_months", "tariffs"):
        (folder / f"{table}.csv").unlink()
    home = tmp_path_factory.mktemp("home")
    done = tengerim("settle", folder, "--month", "2026-09", "--through", "2026-09-10", "--home", home)
    assert done.returncode == 0, done.stderr
    return home


def explain(home, subject, *options):
    return tengerim("explain", "--subject", subject, *(options or ("--month", "2026-09")), "--home", home)


@pytest.mark.parametrize(
    ("hour", "price", "is_estimate"),
    [
        (1, "max(31.50, 1.3 × 20.00) = 31.50", False),
        (2, "1.3 × 20.00 = 26.00", True),
        (3, "20.00 × (1 − (-0.25)) = 25.00", False),
        (4, "20.00 × (1 − 0) = 20.00", True),
        (5, "20.00 × 1.3 = 26.00", False),
        (6, "max(10.00, 1.3 × 20.00) = 26.00", False),
    ],
)
def test_an_own_month_s_price_follows_from_the_published_term_or_is_called_an_estimate(
    own_home, hour, price, is_estimate
):
    said = explain(own_home, "factory", "--date", "01.09.2026", "--hour", hour).stdout
    assert price in said
    assert ("is an estimate" in said) == is_estimate
    assert len(redo_steps(said.splitlines())) == 5
    assert (
        english_lines(explain(own_home, "factory", "--date", "2026-09-01", "--hour", hour, "--lang", "ru").stdout) == []
    )


def test_a_partial_month_says_so_and_how_much_is_estimated(own_home):
    said = explain(own_home, "factory").stdout
    assert "own month" in said
    assert "partial: it holds the days through 2026-09-10" in said
    # Ten days of hours 2 and 4: 300 × (26 + 20) × 10.
    assert "estimated price: 20. They hold 138000.00 tenge of the payable" in said
    later = explain(own_home, "factory", "--date", "11.09.2026", "--hour", "1")
    assert (later.returncode, later.stdout) == (1, "")
    assert "partial" in later.stderr


@pytest.mark.parametrize("subject", ["factory", "FACTORY", "070140000065", 'тоо "завод абай"', "абай"])
def test_a_subject_is_found_by_id_bin_or_name(own_home, subject):
    assert explain(own_home, subject).stdout.startswith("factory, ТОО «Завод Абай»")


@pytest.mark.parametrize(
    ("subject", "words"),
    [
        ("завод", "2 subjects match"),
        ("factori", "The nearest is factory"),
        ("0701", "There is no subject"),
        ("%", "no subject"),
    ],
)
def test_a_subject_is_never_guessed(own_home, subject, words):
    done = explain(own_home, subject)
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr


@pytest.mark.long
def test_a_stored_home_is_read_from_its_versions_and_only_a_newer_draft_from_itself(tmp_path):
    home = format_1_home(tmp_path).home.root
    for month, source in [("06", "published version 2"), ("07", "published version 1"), ("10", "draft")]:
        for options in (["--month", f"2026-{month}"], ["--date", f"02.{month}.2026", "--hour", "9"]):
            assert f"from the {source}." in explain(home, "COAL", *options).stdout


@pytest.mark.long
def test_a_closed_month_is_read_from_its_version_though_its_draft_is_settled_again(warehouse_at):
    warehouse = warehouse_at("closed")
    warehouse.settle(AUGUST)
    hour = ("--date", "2026-08-01", "--hour", "1")
    assert "max(T / V, 1.3 × own)" in explain(warehouse.home.root, "A", *hour).stdout
    assert "keeps the price it was closed with" in explain(warehouse.home.root, "A", *hour, "--draft").stdout
