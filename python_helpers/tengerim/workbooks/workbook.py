"""Draws tables as a workbook that is ready to print."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, Protocol

from xlsxwriter import Workbook

from tengerim.core.months import Month
from tengerim.language.terms import Language, Words, month_name, words
from tengerim.workbooks import bulk, limits, paper
from tengerim.workbooks.cells import Cells, Style, column_cells, is_number
from tengerim.workbooks.header import Heading, headings, line_count, lines_by_row, widened
from tengerim.workbooks.tables import Table

_TOTAL = words("Total")
_PERIOD = words("for {month}")
_PAGE = words("Page &P of &N")
_CONTINUED = words("The table continues on the next sheet.")
_FOR_SCREEN = words("This sheet is for the screen. To print its table, clear the print area under Page Layout.")

_FONT = {"font_name": "Arial", "font_size": 9, "valign": "vcenter"}
_BOXED = {"border": 1, "border_color": "#808080"}
_HEADING = {**_BOXED, "bold": True, "align": "center", "text_wrap": True, "bg_color": "#E8EDF2"}
_LEFT = {"align": "left", "indent": 1}
_TITLE = {"bold": True, "font_size": 12, "align": "center"}
_PROSE = {"font_size": 11, "valign": "top", "quote_prefix": True}
_REMARK = {"italic": True, "align": "center"}
_WARNING = {"bold": True, "font_color": "#C00000", "align": "center"}
_ROWS_ON_SCREEN = 20
_ROWS_AROUND_A_TABLE = 100
_LONG_TABLE = 100
_MOST_FITTED_ROWS = 2000
_LINE_POINTS, _CLOSE_ROW_POINTS, _HIGHEST_ROW_POINTS = 12.5, 12, 409
_NARROWEST_SHEET = 80
_CARD_WIDTHS = (58, 42, 14)


class Imprint(Protocol):
    """Says on every sheet which figures these are."""

    @property
    def month(self) -> Month: ...

    @property
    def is_official(self) -> bool: ...

    def mark(self, language: Language) -> str: ...


@dataclass(frozen=True)
class Contents:
    """A workbook's tables, and what each sheet says above its own. `fields` fill the braces of their titles.

    `mark` stands in for the stamp's, over figures that are neither a version nor a draft.
    """

    title: Words
    tables: Sequence[Table]
    stamp: Imprint
    language: Language
    heading: str = ""
    fields: Mapping[str, object] = field(default_factory=dict)
    mark: str = ""


def workbook_bytes(contents: Contents) -> bytes:
    """Made in memory, since XlsxWriter would otherwise leave its parts in the system's temporary folder."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_format_properties": _FONT}) as workbook:
        workbook.set_properties({"title": contents.title.of(contents.language), "author": "Tengerim"})
        book = _Book(workbook, contents)
        for table in contents.tables:
            for number, part in enumerate(_by_sheet(table), 1):
                tab = limits.numbered_tab(table.sheet.tab.of(contents.language), number)
                page = _Cards if table.sheet.as_cards else _Grid if table.columns else _Letter
                page(book, tab, part).draw()
    return bulk.filled(file.getvalue(), book.gaps) if book.gaps else file.getvalue()


def _by_sheet(table: Table) -> Iterator[Table]:
    """A table with more rows than a sheet holds runs over several, and the last has its totals and notes."""
    most = limits.MOST_ROWS - _ROWS_AROUND_A_TABLE
    if table.sheet.as_cards:
        most //= 2 * len(table.columns) + _ROWS_AROUND_A_TABLE
    rows = table.rows
    while len(rows) > most:
        yield replace(table, sheet=replace(table.sheet, notes=[_CONTINUED]), rows=rows[:most], totals={})
        rows = rows[most:]
    yield replace(table, rows=rows if len(rows) >= bulk.FEWEST_ROWS else list(rows))


@dataclass
class _Book:
    workbook: Any
    contents: Contents
    gaps: list[bulk.Gap] = field(default_factory=list)
    formats: dict[frozenset[tuple[str, Any]], Any] = field(default_factory=dict)

    def format(self, *styles: Style) -> Any:
        style = {name: value for style in styles for name, value in style.items()}
        if (key := frozenset(style.items())) not in self.formats:
            self.formats[key] = self.workbook.add_format(style)
        return self.formats[key]


class _Page:
    """One worksheet, drawn from the top down: its titles, its table, its notes."""

    _widths: Sequence[float]
    _close_rows = 0

    def __init__(self, book: _Book, tab: str, table: Table) -> None:
        self._book, self._table, self._contents = book, table, book.contents
        self._format, self._language = book.format, book.contents.language
        self._worksheet = book.workbook.add_worksheet(tab)
        self._columns = table.columns
        self._cells = [self._column_cells(position) for position in range(len(self._columns))]
        self._row = 0

    def draw(self) -> None:
        worksheet = self._worksheet
        for position, width in enumerate(self._widths):
            worksheet.set_column(position, position, width)
        self._last_on_page = next(iter(paper.page_starts(self._widths)), len(self._widths)) - 1
        self._draw_titles()
        self._draw_table()
        worksheet.hide_gridlines(2)
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        paper.set_up(worksheet, self._widths, self._footer(), _PAGE.of(self._language), self._close_rows)

    def _footer(self) -> str:
        return self._contents.mark or self._contents.stamp.mark(self._language).partition("\n")[0]

    def _draw_table(self) -> None:
        raise NotImplementedError

    def _column_cells(self, position: int) -> Cells:
        column, sql_type, rows = self._columns[position], self._table.types[position], self._table.rows
        if isinstance(rows, bulk.ArrowRows):
            values = rows.sample(position, is_number=is_number(sql_type))
        else:
            values = [row[position] for row in rows if row[position] is not None]
        if column.name in self._table.totals:
            values.append(self._table.totals[column.name])
        return column_cells(self._worksheet, column, sql_type, values, self._language)

    def _draw_titles(self) -> None:
        sheet, contents, stamp = self._table.sheet, self._contents, self._contents.stamp
        if sheet.corner:
            self._draw_line("\n".join(line.of(self._language) for line in sheet.corner), {"align": "right"})
        month = month_name(stamp.month.first_day, self._language)
        title = sheet.title.of(self._language)
        self._draw_line(title.format(month=month, **contents.fields), _TITLE)
        period = "" if "{month}" in title else _PERIOD.of(self._language).format(month=month)
        if subtitle := ", ".join(filter(None, [contents.heading, period])):
            self._draw_line(subtitle, {"font_size": 10, "align": "center", "quote_prefix": True})
        is_unofficial = contents.mark or not stamp.is_official
        self._draw_line(contents.mark or stamp.mark(self._language), _WARNING if is_unofficial else _REMARK)
        if not sheet.on_paper:
            self._draw_line(_FOR_SCREEN.of(self._language), _REMARK)
            self._worksheet.print_area(0, 0, self._row - 1, self._last_on_page)
        self._worksheet.set_row(self._row, _LINE_POINTS / 2)
        self._row += 1

    def _draw_notes(self) -> None:
        self._row += 1
        of_columns = dict.fromkeys(column.note.of(self._language) for column in self._columns if column.note)
        for note in [*of_columns, *(note.of(self._language) for note in self._table.sheet.notes)]:
            self._draw_line(note, {"align": "left"})

    def _draw_line(self, text: str, style: Style) -> None:
        size = style.get("font_size", _FONT["font_size"]) / _FONT["font_size"]
        lines = line_count(text, sum(self._widths[: self._last_on_page + 1]) / size)
        self._worksheet.set_row(self._row, lines * size * _LINE_POINTS + 2)
        self._draw_merged(Heading(text, 0, 0, 0, self._last_on_page), self._format(style, {"text_wrap": True}))
        self._row += 1

    def _draw_merged(self, heading: Heading, cell_format: Any) -> None:
        top, bottom = self._row + heading.top, self._row + heading.bottom
        if (top, heading.left) != (bottom, heading.right):
            # Only a border needs the covered cells to be written.
            covered = cell_format if cell_format.bottom else None
            self._worksheet.merge_range(top, heading.left, bottom, heading.right, "", covered)
        self._worksheet.write_string(top, heading.left, limits.whole_text(heading.text), cell_format)


class _Grid(_Page):
    """A header, a row under it for each of the table's, and the totals."""

    def __init__(self, book: _Book, tab: str, table: Table) -> None:
        super().__init__(book, tab, table)
        self._header = headings(self._columns, self._language)
        widths = widened([cells.width + 1.5 for cells in self._cells], self._header)
        self._widths = [width * max(_NARROWEST_SHEET / sum(widths), 1) for width in widths]
        # A row of a set height no longer grows with wrapped text.
        if len(table.rows) > _LONG_TABLE and not any(cells.style.get("text_wrap") for cells in self._cells):
            self._close_rows = len(table.rows)
            self._worksheet.set_default_row(_CLOSE_ROW_POINTS)

    def _draw_table(self) -> None:
        self._draw_header()
        self._draw_body()
        self._draw_totals()
        self._draw_notes()

    def _draw_header(self) -> None:
        heading_format = self._format(_HEADING)
        for heading in self._header:
            self._draw_merged(heading, heading_format)
        first = self._row
        for lines in lines_by_row(self._widths, self._header):
            self._worksheet.set_row(self._row, lines * _LINE_POINTS + 3)
            self._row += 1
        if self._table.sheet.on_paper:
            self._worksheet.repeat_rows(first, self._row - 1)
        if (count := len(self._table.rows)) > _ROWS_ON_SCREEN:
            self._worksheet.freeze_panes(self._row, 0)
            self._worksheet.autofilter(self._row - 1, 0, self._row - 1 + count, len(self._columns) - 1)

    def _draw_body(self) -> None:
        rows, first, blank = self._table.rows, self._row, self._worksheet.write_blank
        self._row += len(rows)
        is_fitted = len(rows) <= _MOST_FITTED_ROWS and any(cells.style.get("text_wrap") for cells in self._cells)
        if not is_fitted and isinstance(rows, bulk.ArrowRows) and bulk.can_write(rows, self._cells):
            self._book.gaps.append(bulk.Gap(self._worksheet.index + 1, first + 1, rows[1:-1], self._cells))
            drawn = {first: rows[0], self._row - 1: rows[-1]}
        else:
            drawn = dict(enumerate(rows, first))
        for position, cells in enumerate(self._cells):
            cell_format = self._format(_BOXED, cells.style)
            for number, row in drawn.items():
                (blank if row[position] is None else cells.write)(number, position, row[position], cell_format)
        for number, row in drawn.items() if is_fitted else ():
            self._fit_row(number, row)

    def _fit_row(self, number: int, row: Sequence[Any]) -> None:
        """Excel makes a row as high as its wrapped text, and LibreOffice does not."""
        lines = max(
            line_count(cells.texts.get(value, ""), width)
            for cells, width, value in zip(self._cells, self._widths, row, strict=True)
            if cells.texts is not None and cells.style["text_wrap"]
        )
        if lines > 1:
            self._worksheet.set_row(number, min(lines * _LINE_POINTS + 2, _HIGHEST_ROW_POINTS))

    def _draw_totals(self) -> None:
        if not self._table.totals:
            return
        style = {**_HEADING, "text_wrap": False}
        first = next(position for position, column in enumerate(self._columns) if column.total)
        if first:
            label = (self._table.sheet.total_label or _TOTAL).of(self._language)
            self._draw_merged(Heading(label, 0, 0, 0, first - 1), self._format(style, _LEFT))
        for position in range(first, len(self._columns)):
            cells, total = self._cells[position], self._table.totals.get(self._columns[position].name)
            write = self._worksheet.write_blank if total is None else cells.write
            write(self._row, position, total, self._format(style, cells.style))
        self._row += 1


class _Cards(_Page):
    """A page for each of the table's rows, with a line for each column: its title, value and unit."""

    _widths = _CARD_WIDTHS

    def _draw_table(self) -> None:
        self._worksheet.repeat_rows(0, self._row - 1)
        ends = []
        for row in self._table.rows:
            for under, positions in groupby(range(len(row)), key=self._shared_heading):
                if under:
                    self._draw_line(under, {**_HEADING, **_LEFT})
                for position in positions:
                    self._draw_figure(position, row[position])
            self._draw_notes()
            self._row += 1
            ends.append(self._row)
        self._worksheet.set_h_pagebreaks(ends[:-1])

    def _shared_heading(self, position: int) -> str:
        return ": ".join(title.of(self._language) for title in self._columns[position].under)

    def _draw_figure(self, position: int, value: object) -> None:
        column, cells, worksheet = self._columns[position], self._cells[position], self._worksheet
        box = {**_BOXED, "bold": True, "bg_color": "#F4F6F9"} if column.is_bold else _BOXED
        label_format = self._format(box, _LEFT, {"text_wrap": True})
        worksheet.write_string(self._row, 0, column.headings()[-1].of(self._language), label_format)
        write = worksheet.write_blank if value is None else cells.write
        style = {
            **cells.style,
            "align": "right",
            "indent": int(cells.texts is not None),
            "text_wrap": cells.texts is not None,
        }
        write(self._row, 1, value, self._format(box, style))
        unit = column.unit_words()
        worksheet.write_string(self._row, 2, unit.of(self._language) if unit else "", label_format)
        if cells.texts is not None and isinstance(value, str):
            lines = line_count(cells.texts.get(value, ""), self._widths[1])
            if lines > 1:
                worksheet.set_row(self._row, min(lines * _LINE_POINTS + 2, _HIGHEST_ROW_POINTS))
        self._row += 1


class _Letter(_Page):
    """Its addressees in the corner, its title, and its notes as paragraphs."""

    _widths = (sum(_CARD_WIDTHS) * 0.8,)

    def _draw_titles(self) -> None:
        sheet, month = self._table.sheet, month_name(self._contents.stamp.month.first_day, self._language)
        self._draw_line("\n".join(line.of(self._language) for line in sheet.corner), {**_PROSE, "align": "right"})
        self._row += 2
        self._draw_line(sheet.title.of(self._language).format(month=month), _TITLE)

    def _draw_table(self) -> None:
        for paragraph in self._table.sheet.notes:
            self._row += 1
            self._draw_line(paragraph.of(self._language), {**_PROSE, "align": "left"})

    def _footer(self) -> str:
        return ""
