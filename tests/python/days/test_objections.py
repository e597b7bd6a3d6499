import json

from support.documents import sheets
from support.warehouses import AUGUST, LATE_READING, files_in

TEXT = "Показания за 1-й час; it's '; drop table x"


def object_(warehouse, subject="A", *options):
    return warehouse.run("objection", AUGUST, "--subject", subject, "--text", TEXT, *options)


def states(warehouse):
    return warehouse.rows(
        "select subject_id, state, answered_by_version from marts.fct_objections order by objection_id"
    )


def test_an_open_objection_stops_the_closing_until_it_is_rejected(warehouse_at, tmp_path):
    warehouse, letter = warehouse_at("published"), tmp_path / "хат.pdf"
    letter.write_bytes(b"%PDF\0\xff")
    object_(warehouse, "800140000064", "--file", letter)
    object_(warehouse, "A", "--file", letter)
    assert warehouse.rows("select subject_id, text, file_name, is_late from marts.fct_objections") == [
        ("A", TEXT, "хат.pdf", False)
    ]
    assert "objections of A are open" in warehouse.refusal("close", AUGUST)
    assert "open objections of A" in warehouse.run("status").stdout
    assert "no open objection" in warehouse.refusal("objection", AUGUST, "--subject", "B", "--reject", "No")
    warehouse.run("objection", AUGUST, "--subject", "A", "--reject", "The meter is right")
    assert states(warehouse) == [("A", "rejected", None)]
    assert "days for objections to 2026-08 are not over" in warehouse.run("close", AUGUST).stderr
    assert "The meter is right" in warehouse.run("objection", AUGUST, "--out", tmp_path / "letters").stdout
    assert (tmp_path / "letters" / "1_хат.pdf").read_bytes() == letter.read_bytes()


def test_a_new_version_answers_only_the_subjects_that_it_names(warehouse_at):
    warehouse = warehouse_at("published")
    object_(warehouse, "A")
    object_(warehouse, "B")
    assert "answers no objection" in warehouse.refusal("publish", AUGUST, "--answers", "A")
    warehouse.settle(AUGUST, LATE_READING)
    said = warehouse.run("publish", AUGUST, "--answers", "A", "--reason", "A's reading", "--format", "json")
    assert json.loads(said.stdout)["version"] == 2
    assert states(warehouse) == [("A", "answered", 2), ("B", "open", None)]
    assert warehouse.rows(
        "select published_by is not null, published_because from audit.versions order by version"
    ) == [
        (True, None),
        (True, "A's reading"),
    ]
    assert "objections of B are open" in warehouse.refusal("close", AUGUST)
    due = dict(warehouse.rows("select step, due_on from marts.fct_deadlines"))
    assert due["registry"] == due["objections"] == due["corrected_invoices"]


def test_what_cannot_be_recorded_changes_nothing(warehouse_at, tmp_path):
    warehouse = warehouse_at("published")
    before = files_in(warehouse.home.ledger)
    assert "no subject Z" in warehouse.refusal("objection", AUGUST, "--subject", "Z", "--text", "No")
    assert "no published version" in warehouse.refusal("objection", "2026-09", "--subject", "A", "--text", "No")
    assert "Give the text" in warehouse.refusal("objection", AUGUST, "--subject", "A", "--text", " ")
    assert "lost.pdf" in warehouse.refusal("objection", AUGUST, "--subject", "A", "--text", "No", "--file", "lost.pdf")
    assert warehouse.attempt("objection", AUGUST, "--text", "No").returncode == 2
    assert files_in(warehouse.home.ledger) == before


def test_a_stored_version_gives_its_documents_again_after_a_correction(warehouse_at, tmp_path):
    def exported(warehouse, name, folder, *options):
        warehouse.run("export", AUGUST, "--out", tmp_path / name, *options)
        folder = tmp_path / name / folder
        return {path.relative_to(folder).as_posix(): sheets(path) for path in folder.rglob("*.xlsx")}

    warehouse = warehouse_at("closed")
    then = exported(warehouse, "then", "2026-08_ru")
    warehouse.settle(AUGUST, LATE_READING)
    warehouse.publish(AUGUST)
    assert exported(warehouse, "again", "2026-08_ru_v1", "--version", 1) == then
    assert (
        exported(warehouse, "now", "2026-08_ru_v2", "--version", 2) == exported(warehouse, "now", "2026-08_ru") != then
    )
    assert "has no version 3" in warehouse.refusal("export", AUGUST, "--out", tmp_path, "--version", 3)
