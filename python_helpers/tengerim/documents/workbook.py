"""Draws tables as a workbook that is ready to print."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter import Workbook

from tengerim.documents.cells import Cells, Style, column_cells
from tengerim.documents.header import Heading, headings, line_count, lines_by_row, widened
from tengerim.documents.source import Stamp
from tengerim.documents.tables import Table
from tengerim.language import Language, Words, month_name

_TOTAL = Words("Итого", "Жиыны", "Total")
_PERIOD = Words("за {month}", "{month} үшін", "for {month}")
_PAGE = Words("Стр. &P из &N", "&P / &N бет", "Page &P of &N")

_FONT = {"font_name": "Arial", "font_size": 9, "valign": "vcenter"}
_BOXED = {"border": 1, "border_color": "#808080"}
_HEADING = {**_BOXED, "bold": True, "align": "center", "text_wrap": True, "bg_color": "#E8EDF2"}
_TITLE = {"bold": True, "font_size": 12, "align": "center"}
_DRAFT = {"bold": True, "font_color": "#C00000", "align": "center"}
_A4 = 9
_ROWS_ON_SCREEN = 20
_LINE_POINTS = 12.5
_NARROWEST_SHEET, _WIDEST_PORTRAIT = 80, 125


@dataclass(frozen=True)
class Contents:
    """A workbook's tables, and what each sheet says above its own. `fields` fill the braces of their titles."""

    title: Words
    tables: Sequence[Table]
    stamp: Stamp
    language: Language
    heading: str = ""
    fields: Mapping[str, object] = field(default_factory=dict)


def workbook_bytes(contents: Contents) -> bytes:
    """Made in memory, since XlsxWriter would otherwise leave its parts in the system's temporary folder."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_format_properties": _FONT}) as workbook:
        workbook.set_properties({"title": contents.title.of(contents.language), "author": "Tengerim"})
        for table in contents.tables:
            _Page(workbook, table, contents).draw()
    return file.getvalue()


class _Page:
    """One worksheet, drawn from the top down."""

    def __init__(self, workbook: Any, table: Table, contents: Contents) -> None:
        self._workbook, self._table, self._contents = workbook, table, contents
        self._language = contents.language
        self._worksheet = workbook.add_worksheet(table.sheet.tab.of(contents.language))
        self._columns = table.columns
        self._cells = [self._column_cells(position) for position in range(len(self._columns))]
        self._header = headings(self._columns, contents.language)
        widths = widened([cells.width + 3 for cells in self._cells], self._header)
        self._widths = [width * max(_NARROWEST_SHEET / sum(widths), 1) for width in widths]
        self._row = 0

    def draw(self) -> None:
        for position, width in enumerate(self._widths):
            self._worksheet.set_column(position, position, width)
        self._draw_titles()
        self._draw_header()
        self._draw_body()
        self._draw_totals()
        self._row += 1
        for note in self._table.sheet.notes:
            self._draw_line(note.of(self._language), {"align": "left"})
        self._set_up_printing()

    def _column_cells(self, position: int) -> Cells:
        column = self._columns[position]
        values = [row[position] for row in self._table.rows if row[position] is not None]
        if column.name in self._table.totals:
            values.append(self._table.totals[column.name])
        return column_cells(self._worksheet, column, self._table.types[position], values, self._language)

    def _draw_titles(self) -> None:
        sheet, stamp = self._table.sheet, self._contents.stamp
        if sheet.corner:
            self._draw_line("\n".join(line.of(self._language) for line in sheet.corner), {"align": "right"})
        month = month_name(stamp.month, self._language)
        title = sheet.title.of(self._language)
        self._draw_line(title.format(month=month, **self._contents.fields), _TITLE)
        period = "" if "{month}" in title else _PERIOD.of(self._language).format(month=month)
        if subtitle := ", ".join(filter(None, [self._contents.heading, period])):
            self._draw_line(subtitle, {"font_size": 10, "align": "center", "quote_prefix": True})
        self._draw_line(stamp.mark(self._language), _DRAFT if stamp.is_draft else {"italic": True, "align": "center"})
        self._worksheet.set_row(self._row, _LINE_POINTS / 2)
        self._row += 1

    def _draw_line(self, text: str, style: Style) -> None:
        size = style.get("font_size", _FONT["font_size"]) / _FONT["font_size"]
        lines = line_count(text, sum(self._widths) / size)
        self._worksheet.set_row(self._row, lines * size * _LINE_POINTS + 2)
        self._draw_merged(Heading(text, 0, 0, 0, len(self._columns) - 1), self._format(style, {"text_wrap": True}))
        self._row += 1

    def _draw_header(self) -> None:
        heading_format = self._format(_HEADING)
        for heading in self._header:
            self._draw_merged(heading, heading_format)
        first = self._row
        for lines in lines_by_row(self._widths, self._header):
            self._worksheet.set_row(self._row, lines * _LINE_POINTS + 3)
            self._row += 1
        self._worksheet.repeat_rows(first, self._row - 1)
        if len(self._table.rows) > _ROWS_ON_SCREEN:
            self._worksheet.freeze_panes(self._row, 0)

    def _draw_body(self) -> None:
        blank = self._worksheet.write_blank
        for position, cells in enumerate(self._cells):
            write, cell_format = cells.write, self._format(_BOXED, cells.style)
            for number, row in enumerate(self._table.rows, self._row):
                value = row[position]
                (blank if value is None else write)(number, position, value, cell_format)
        self._row += len(self._table.rows)

    def _draw_totals(self) -> None:
        if not self._table.totals:
            return
        style = {**_HEADING, "text_wrap": False}
        first = next(position for position, column in enumerate(self._columns) if column.total)
        if first:
            label = Heading(_TOTAL.of(self._language), 0, 0, 0, first - 1)
            self._draw_merged(label, self._format(style, {"align": "left", "indent": 1}))
        for position in range(first, len(self._columns)):
            cells, total = self._cells[position], self._table.totals.get(self._columns[position].name)
            write = self._worksheet.write_blank if total is None else cells.write
            write(self._row, position, total, self._format(style, cells.style))
        self._row += 1

    def _draw_merged(self, heading: Heading, cell_format: Any) -> None:
        top, bottom = self._row + heading.top, self._row + heading.bottom
        if (top, heading.left) != (bottom, heading.right):
            self._worksheet.merge_range(top, heading.left, bottom, heading.right, "", cell_format)
        self._worksheet.write_string(top, heading.left, heading.text, cell_format)

    def _set_up_printing(self) -> None:
        worksheet = self._worksheet
        worksheet.hide_gridlines(2)
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        worksheet.set_paper(_A4)
        if sum(self._widths) > _WIDEST_PORTRAIT:
            worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        worksheet.center_horizontally()
        worksheet.set_margins(left=0.5, right=0.4, top=0.5, bottom=0.65)
        mark = self._contents.stamp.mark(self._language)
        font = '&"Arial,Regular"&8 '
        worksheet.set_footer(f"&L{font}&F&C{font}{mark}&R{font}{_PAGE.of(self._language)}")

    def _format(self, *styles: Style) -> Any:
        return self._workbook.add_format({name: value for style in styles for name, value in style.items()})
