"""A draft that is as `settle` left it is published from where it lies, and no other is."""

import pytest

from support.warehouses import AUGUST, SEPTEMBER
from tengerim._seals import made_by_settle, seal
from tengerim.home import Home
from tengerim.ledger import _open_draft


@pytest.mark.parametrize("limit", ["", "500MB"])
def test_it_is_neither_copied_nor_changed_and_drift_is_still_checked(warehouse_at, monkeypatch, limit):
    warehouse = warehouse_at("next settled")
    draft = warehouse.home.root / "draft.duckdb"
    before = draft.read_bytes()
    monkeypatch.setenv("TENGERIM_MEMORY_LIMIT", limit)
    monkeypatch.delattr(_open_draft, "working_copy")
    warehouse.run("publish", SEPTEMBER)
    assert draft.read_bytes() == before
    drift = "select status from audit.checks where name = 'base_price_is_steady' order by month"
    assert warehouse.rows(drift) == [("skipped",), ("passed",)]


@pytest.mark.parametrize("size", [16, 2**18, 3 * 2**18 + 16])
def test_the_seal_covers_every_byte_and_their_order(tmp_path, size):
    home, draft, content = Home(tmp_path), tmp_path / "draft.duckdb", bytes(range(16)) * (size // 16)
    draft.write_bytes(content)
    seal(home, draft, AUGUST)
    assert made_by_settle(home, draft)
    # DuckDB's own checksum sees neither two words that swap places nor two equal ones that become zeros.
    for start in {*range(0, size, 2**18), size - 16}:
        for damage in (bytes(16), content[8:16] + content[:8]):
            draft.write_bytes(content[:start] + damage + content[start + 16 :])
            assert not made_by_settle(home, draft)


def test_one_that_is_changed_after_its_seal_was_read_is_refused(warehouse_at, monkeypatch):
    warehouse, needs_no_copy = warehouse_at("settled"), _open_draft.needs_no_copy

    def then_changed(*arguments):
        answer = needs_no_copy(*arguments)
        warehouse.change_draft("update marts.dim_subjects set name = 'Other'")
        return answer

    monkeypatch.setattr(_open_draft, "needs_no_copy", then_changed)
    assert "Another program changed the draft of 2026-08" in warehouse.refusal("publish", AUGUST)
    assert not warehouse.home.ledger.exists()


def test_a_damaged_byte_among_the_rows_is_never_published(warehouse_at):
    warehouse = warehouse_at("settled")
    draft = warehouse.home.root / "draft.duckdb"
    place = (
        "select block_id, block_offset from pragma_storage_info('marts.fct_settlement_lines')"
        " where column_name = 'amount' and block_id >= 0"
    )
    block, offset = warehouse.rows(place, draft.name)[0]
    content = bytearray(draft.read_bytes())
    content[3 * 4096 + block * 2**18 + 8 + offset] ^= 1
    draft.write_bytes(content)
    assert "is damaged. Settle it again" in warehouse.refusal("publish", AUGUST)
    assert not warehouse.home.ledger.exists()
