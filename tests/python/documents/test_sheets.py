"""How a declared sheet is drawn, and that every domain's declarations can be."""

import re
from decimal import Decimal

import openpyxl
import pytest

from support.documents import MONTH, sheets, total_row
from tengerim.documents import Column, Sheet
from tengerim.documents.export import all_documents
from tengerim.documents.source import Stamp
from tengerim.documents.tables import SheetQuery
from tengerim.documents.workbook import Contents, workbook_bytes
from tengerim.engine.contracts import create_missing_marts
from tengerim.language import Language, Words
from tengerim.sql import connect

TITLE = Words("Лист", "Парақ", "Sheet")


@pytest.fixture
def draw(tmp_path):
    def drawn(query, *columns):
        with connect() as connection:
            table = SheetQuery(connection, Sheet(TITLE, TITLE, query, columns), {}).table()
        path = tmp_path / "sheet.xlsx"
        path.write_bytes(workbook_bytes(Contents(TITLE, [table], Stamp(MONTH, 1, ""), Language.EN)))
        return path

    return drawn


def test_a_figure_of_over_15_digits_is_written_as_text_and_not_rounded(draw):
    query = "select 'x' as name, unnest([9999999999999.99, 0.07, 0.01])::decimal(18, 2) as amount"
    sheet = sheets(draw(query, "name", Column("amount", total=True)))["Sheet"]
    assert [row[1] for row in sheet if row[0] == "x"] == [Decimal(x) for x in ("9999999999999.99", "0.07", "0.01")]
    assert total_row(sheet)[1] == "10000000000000.07"


def test_a_float_is_refused(draw):
    with pytest.raises(TypeError, match="amount is a float"):
        draw("select 1 / 3 as amount", "amount")


def test_text_of_any_kind_is_a_text_cell(draw):
    texts = ["=1+1", "{=1+1}", "+7", "@x", "007", "<r><t>a</t></r>", "<r>&</r>", "mailto:a", "two\nlines"]
    literals = ", ".join(f"'{text}'" for text in texts)
    cells = [row[0] for row in openpyxl.load_workbook(draw(f"select unnest([{literals}]) as name", "name")).active]
    assert [(cell.value, cell.data_type) for cell in cells[-len(texts) :]] == [(text, "s") for text in texts]


def test_a_sheet_prints_one_page_wide_with_its_header_and_version_on_every_page(draw):
    sheet = openpyxl.load_workbook(draw("select 1234567890123.45 as amount, 'a' as name", "amount", "name")).active
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert (sheet.page_setup.fitToHeight, sheet.page_setup.paperSize) == (0, 9)
    assert [sheet[f"A{row}"].value for row in re.findall(r"\d+", sheet.print_title_rows)] == ["Amount", "tenge"]
    assert "Version 1" in sheet.oddFooter.center.text


@pytest.mark.parametrize("document", all_documents(), ids=lambda document: document.file_name)
def test_every_document_fits_the_marts_contracts_and_can_be_drawn_in_each_language(document):
    parameters = {"month": MONTH.first_day}
    with connect() as connection:
        create_missing_marts(connection)
        tables = [SheetQuery(connection, sheet, parameters).table() for sheet in document.sheets]
        split = connection.execute(document.split.query, parameters).description if document.split else []
    fields = {column[0]: "" for column in split}
    for language in Language:
        assert workbook_bytes(Contents(document.title, tables, Stamp(MONTH, 1, ""), language, "", fields))[:2] == b"PK"


def test_documents_have_names_of_their_own():
    names = [document.file_name for document in all_documents()]
    assert len(set(names)) == len(names)
