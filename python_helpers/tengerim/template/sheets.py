"""The template's sheets of tables. On each, rows 1 to 3 are remarks and an example, and row 4 is the header."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time
from itertools import groupby, product
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from tengerim.core.months import Month
from tengerim.intake.declarations import Column, Table
from tengerim.intake.values.units import Unit
from tengerim.intake.vocabulary import spoken_values
from tengerim.language.messages import tr, translated
from tengerim.project import read_seed
from tengerim.template import spelling
from tengerim.template.guide import purpose
from tengerim.template.known import Known
from tengerim.workbooks.header import line_count
from tengerim.workbooks.limits import whole_text

# The reader knows the template by this hidden sheet.
_LISTS = "tengerim"
_EXAMPLE, _HEADER, _FIRST = 2, 3, 4
_HOURS = range(1, 25)
_BLOCKS = 5
_LAST_CHECKED_ROW = 20_000
_LONGEST_PROMPT = 255
_A4 = 9
_GRIDS = ("schedules", "meter_readings", "base_prices")
_READY_HOURS = ("zone_hours", "market_hours", "single_buyer_hours")

_BOXED = {"border": 1, "border_color": "#BFBFBF"}
_HEADING = {**_BOXED, "bold": True, "align": "center", "text_wrap": True, "bg_color": "#E8EDF2"}
_SAMPLE = {"italic": True, "font_color": "#7F7F7F", "align": "center"}
_READY = {**_BOXED, "bg_color": "#F5F5F5", "align": "center"}
_WAITING = {**_BOXED, "bg_color": "#FFF2B3"}
_EXAMPLES: Mapping[str, object] = {
    "subject_id": "S1",
    "object_id": "O1",
    "bin": "050140000041",
    "hour": 19,
    "minute": 10,
    "price": 12.5,
    "cost_share_price": 31.07,
    "equilibrium_coefficient": 0.125,
    "highest_cap_tariff": 24.1,
    "fee_share": 0.1,
    "penalty_daily_share": 0.001,
    "parameter": "vat_rate",
    "value": 0.16,
}


class TableSheets:
    def __init__(
        self, workbook: Any, month: Month, tables: Sequence[Table], needed: Sequence[Table], known: Known
    ) -> None:
        self._workbook, self._month, self._needed, self._known = workbook, month, needed, known
        self._days = [month.first_day.replace(day=day) for day in range(1, month.days + 1)]
        self._sheets = {table: workbook.add_worksheet(spelling.sheet_name(table)) for table in tables}
        self._lists = workbook.add_worksheet(_LISTS)
        self._lists.hide()
        self._ranges: dict[tuple[str, ...], str] = {}
        self._formats: dict[str, Any] = {}

    def draw(self) -> None:
        unboxed = self._format({"align": "left"})
        for table, sheet in self._sheets.items():
            widths = self._draw_grid(table) if table.name in _GRIDS else self._draw_list(table)
            # Remarks stay within the first screen, however wide the table is.
            shown = max(count for count in range(2, len(widths) + 1) if count == 2 or sum(widths[:count]) <= 130)
            sheet.merge_range(0, 0, 0, shown - 1, purpose(table), self._format({"bold": True, "text_wrap": True}))
            sheet.set_row(0, 14 * line_count(purpose(table), sum(widths[:shown])) + 6, unboxed)
            sheet.set_row(1, None, unboxed)
            sheet.write_string(1, 0, tr("An example, which is not read:"), self._format(_SAMPLE, {"align": "left"}))
            sheet.freeze_panes(_FIRST, 0)
            sheet.set_selection(_FIRST, 0, _FIRST, 0)
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
            sheet.set_paper(_A4)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            sheet.repeat_rows(_HEADER)
            if table in self._needed:
                sheet.set_tab_color("#ED9B33")

    def _draw_list(self, table: Table) -> list[float]:
        sheet, known = self._sheets[table], self._known.of(table.name)
        widths = [self._draw_column(table, column, position) for position, column in enumerate(table.columns)]
        lines = (line_count(spelling.header(table, c), width) for c, width in zip(table.columns, widths, strict=True))
        sheet.set_row(_HEADER, 14 * max(lines) + 6)
        for position, column in enumerate(table.columns):
            for number, row in enumerate(known, _FIRST):
                value = row.get(column.name)
                is_waiting = column.needs_value and value in (None, "")
                self._write(table, column, number, position, value, _WAITING if is_waiting else _BOXED)
            self._offer(table, column, position, [row.get("zone") for row in known if table.name == "objects"])
        if table.name in _READY_HOURS and not known:
            zones = [list(spelling.choices(table, table.column("zone")))] if table.has("zone") else []
            keys = list(product(*zones, self._days, _HOURS))
            for position, name in enumerate(table.key):
                self._write_down(table, table.column(name), position, [key[position] for key in keys])
            sheet.autofilter(_HEADER, 0, _HEADER + len(keys), len(widths) - 1)
        return widths

    def _draw_grid(self, table: Table) -> list[float]:
        """Days down and hours across. What a block of days is about is said once, in cells merged down the block."""
        sheet = self._sheets[table]
        values = [column for column in table.columns if column.is_number]
        unit = values[0].unit
        assert unit
        units = [spelling.unit_name(each) for each in ([unit, Unit("energy", 3)] if len(values) > 1 else [unit])]
        # Each is a header, its choices, and the value that every block starts with.
        labels: list[tuple[str, list[str] | str, str]] = [
            (spoken_values("unit", ["Ед. изм.", "Өлшем бірлігі"]), units, units[0])
        ]
        if has_objects := table.has("object_id"):
            named = {column.name: spelling.column_name(table, column).removesuffix("_kwh") for column in values}
            labels[:0] = [
                (spelling.header(table, table.column("object_id")), self._ids("objects"), ""),
                (spoken_values("measure", ["Показатель", "Көрсеткіш"]) + " *", list(named.values()), ""),
            ]
        days, first_hour = len(self._days), len(labels) + 1
        known = [(each, named.get(flow, "")) for each, flow in self._known.blocks] if has_objects else []
        blocks = max(_BLOCKS, len(known) + 1) if has_objects else 1
        for position, (title, choices, ready) in enumerate(labels):
            sheet.set_column(position, position, 14, self._format({"num_format": "@"}))
            sheet.write_string(_HEADER, position, title, self._format(_HEADING))
            example = choices[-1] if isinstance(choices, list) else str(_EXAMPLES["object_id"])
            sheet.write_string(_EXAMPLE, position, ready or example, self._format(_SAMPLE, {"shrink": True}))
            source = choices if isinstance(choices, str) else self._listed(choices)
            self._validate(sheet, position, _FIRST, _LAST_CHECKED_ROW, {"validate": "list", "source": source})
            for block in range(blocks):
                text = ready or (known[block][position] if block < len(known) else "")
                style = _WAITING if table in self._needed and block < max(len(known), 1) and not text else _BOXED
                merged = self._format(style, {"valign": "top", "text_wrap": True, "num_format": "@", "top": 2})
                sheet.merge_range(_FIRST + block * days, position, _HEADER + (block + 1) * days, position, "", merged)
                if text:
                    sheet.write_string(_FIRST + block * days, position, whole_text(text), merged)
        self._draw_column(table, table.column("date"), len(labels))
        self._write_down(table, table.column("date"), len(labels), self._days * blocks)
        # The columns hold the borders, since a national grid has millions of empty cells.
        sheet.set_column(first_hour, first_hour + len(_HOURS) - 1, 9, self._format(_BOXED))
        sheet.write_row(_HEADER, first_hour, _HOURS, self._format(_HEADING))
        sheet.write_row(_EXAMPLE, first_hour, [self._example(table, values[0])] * len(_HOURS), self._format(_SAMPLE))
        first_day, later_day = self._format(_BOXED, {"top": 2, "top_color": "#7F7F7F"}), self._format(_BOXED)
        for row in range(days * blocks):
            block, day = divmod(row, days)
            figures = self._known.grids.get((table.name, known[block][0] if block < len(known) else ""), ())
            of_day = figures[day * len(_HOURS) : (day + 1) * len(_HOURS)]
            if of_day or not day:
                cells = of_day or [None] * len(_HOURS)
                sheet.write_row(_FIRST + row, first_hour, cells, later_day if day else first_day)
        return [14.0] * first_hour + [9.0] * len(_HOURS)

    def _draw_column(self, table: Table, column: Column, position: int) -> float:
        sheet, title = self._sheets[table], spelling.header(table, column)
        texts = [*title.split(), *spelling.choices(table, column).values()]
        width = max(
            36 if column.name in ("name", "reason") else 14, len(title) / 2.5, *(len(text) + 3 for text in texts)
        )
        sheet.set_column(position, position, width, self._format(self._kind_of_cell(column)))
        weight = {} if column.needs_value else {"bold": False}
        sheet.write_string(_HEADER, position, title, self._format(_HEADING, weight))
        self._write(table, column, _EXAMPLE, position, self._example(table, column), _SAMPLE)
        return width

    def _example(self, table: Table, column: Column) -> object:
        if column.name in _EXAMPLES:
            return _EXAMPLES[column.name]
        if column.data_type == "boolean":
            return "false"
        if codes := list(spelling.choices(table, column)):
            return codes[0]
        if column.data_type == "timestamp":
            return datetime.combine(self._month.first_day, time(9, 30))
        if column.data_type == "date":
            return self._month.last_day if column.name.endswith("_to") else self._month.first_day
        if column.is_number or column.role == "hour":
            return 1250 if column.unit and column.unit.quantity in ("energy", "money") else 1
        if column.name.endswith("_id"):
            return "S2" if column.references == "subjects" else f"{column.name[0].upper()}1"
        return tr("any text")

    def _offer(self, table: Table, column: Column, position: int, zones: Sequence[object]) -> None:
        """A drop-down list where the column has one, and its description as a prompt."""
        sheet, first = self._sheets[table], _FIRST
        prompt = {"input_message": translated(column.description)[:_LONGEST_PROMPT]}
        choices = spelling.choices(table, column)
        if column.role == "region" and any(zones):
            regions = read_seed("common", "regions")
            for zone, rows in groupby(zones):
                names = [choices[row["region"]] for row in regions if zone in (None, row["base_zone"])]
                last = first + len(list(rows)) - 1
                self._validate(
                    sheet, position, first, last, {"validate": "list", "source": self._listed(names), **prompt}
                )
                first = last + 1
        source = self._listed(list(choices.values())) if choices else self._ids(column.references)
        rule = {"validate": "list", "source": source} if source else {"validate": "any"}
        self._validate(sheet, position, first, first + _LAST_CHECKED_ROW, rule | prompt)

    def _validate(self, sheet: Any, position: int, first: int, last: int, rule: Mapping[str, object]) -> None:
        # Only a warning, since a temporary zone or another spelling is right too.
        sheet.data_validation(first, position, last, position, {**rule, "error_type": "warning"})

    def _listed(self, choices: Sequence[str]) -> str:
        if (key := tuple(choices)) not in self._ranges:
            position = len(self._ranges)
            for row, choice in enumerate(choices):
                self._lists.write_string(row, position, choice)
            self._ranges[key] = f"={_LISTS}!{xl_range_abs(0, position, len(choices) - 1, position)}"
        return self._ranges[key]

    def _ids(self, name: str | None) -> str:
        """The ids typed so far into another table's sheet."""
        table = next((table for table in self._sheets if table.name == name), None)
        if table is None:
            return ""
        position = table.columns.index(table.column(table.key[0]))
        cells = xl_range_abs(_FIRST, position, _LAST_CHECKED_ROW, position)
        return f"={quote_sheetname(spelling.sheet_name(table))}!{cells}"

    def _write_down(self, table: Table, column: Column, position: int, values: Sequence[Any]) -> None:
        shown = spelling.choices(table, column)
        cells = [shown.get(value, value) for value in values]
        self._sheets[table].write_column(_FIRST, position, cells, self._format(_READY, self._kind_of_cell(column)))

    def _write(
        self, table: Table, column: Column, row: int, position: int, value: object, style: Mapping[str, object]
    ) -> None:
        sheet, cell_format = self._sheets[table], self._format(style, self._kind_of_cell(column))
        if isinstance(value, bool):
            value = str(value).lower()
        if isinstance(value, str) and value:
            sheet.write_string(
                row, position, whole_text(spelling.choices(table, column).get(value, value)), cell_format
            )
        elif isinstance(value, date):
            sheet.write_datetime(row, position, value, cell_format)
        else:
            sheet.write(row, position, value, cell_format)

    @staticmethod
    def _kind_of_cell(column: Column) -> dict[str, object]:
        """Ids are text, so that Excel keeps their leading zeros."""
        patterns = {"varchar": "@", "date": "dd.mm.yyyy", "timestamp": "dd.mm.yyyy hh:mm:ss"}
        return {"num_format": "mm.yyyy" if column.role == "month" else patterns.get(column.data_type, "General")}

    def _format(self, *styles: Mapping[str, object]) -> Any:
        style = {name: value for style in styles for name, value in style.items()}
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self._workbook.add_format(style)
        return self._formats[key]
