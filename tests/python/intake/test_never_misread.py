"""A table in random combinations of layout, unit, place of the unit, clock and format is read right or refused."""

import io
import os
import random
from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

import pyarrow as pa
from pyarrow import parquet
from xlsxwriter import Workbook

from support.input_files import TABLES, csv_text, read_file

CASES = int(os.environ.get("TENGERIM_FILE_CASES", "60"))
START = datetime.fromisoformat("2026-09-02")
DAYS = 7
# Each table, its other columns, its figure's header, and units with the power of ten that they stand for.
KINDS = (
    ("base_prices", {}, "Цена", {"тенге/кВт·ч": 0, "тенге за 1 МВт·ч": -3, "тиын/кВт·ч": -2, "KZT/MWh": -3}),
    (
        "agc_imbalances",
        {"Объект": "A1"},
        "Дисбаланс",
        {"кВт·ч": 0, "МВт·ч": 3, "тыс. кВт*ч": 3, "МВт": 3, "Вт·ч": -3, "мың кВт·сағ": 3},
    ),
)
LAYOUTS = ("long", "stamps", "hours across", "days across", "sheet a day")
PLACES = ("header", "title", "tier", "unit row", "column", "first row", "cells", "name", "format", "footer", "legend")
HOUR_STYLES = (
    lambda hour: hour,
    lambda hour: hour - 1,
    lambda hour: f"{hour - 1}-{hour}",
    lambda hour: f"{hour - 1:02}:00",
    lambda hour: f"{hour:02}:00",
    lambda hour: f"{hour % 24}:00",
    lambda hour: f"{hour - 1:02}:00-{hour - 1:02}:59",
)
DECOYS = ("", "", "", "Резерв 250 тыс. кВт·ч по 15 тенге/МВт·ч", "ТЭЦ 300 МВт", "ТОО «Астана-Энергия», г. Астана")


def grids(chance, layout, name, figures):
    """Each sheet's name, and its rows with the header first. `figures` are by the start of their hour."""
    spell = chance.choice(HOUR_STYLES)
    days = sorted({start.date() for start in figures})
    day_text = chance.choice([lambda day: f"{day:%d.%m.%Y}", lambda day: f"{day:%Y-%m-%d}"])

    def at(day, hour):
        return figures[datetime.combine(day, START.time()) + timedelta(hours=hour - 1)]

    hours = range(1, 25)
    if layout == "long":
        rows = [[day_text(day), spell(hour), at(day, hour)] for day in days for hour in hours]
        return {"Лист": [["Дата", "Час", name], *rows]}
    if layout == "stamps":
        later = timedelta(hours=chance.choice([0, 1]))
        return {"Лист": [["Дата и время", name], *([f"{t + later:%d.%m.%Y %H:%M}", n] for t, n in figures.items())]}
    if layout == "hours across":
        rows = [[day_text(day), *(at(day, hour) for hour in hours)] for day in days]
        return {"Лист": [["Дата", *map(spell, hours)], *rows]}
    if layout == "days across":
        rows = [[spell(hour), *(at(day, hour) for day in days)] for hour in hours]
        return {"Лист": [["Час", *map(day_text, days)], *rows]}
    return {day_text(day): [["Час", name], *([spell(hour), at(day, hour)] for hour in hours)] for day in days}


def with_unit(rows, place, unit):
    header, *body = rows
    first = next(index for index, cell in enumerate(body[0]) if isinstance(cell, Decimal))
    over_figures = [*[""] * first, unit]
    match place:
        case "header":
            return [[*header[:-1], f"{header[-1]}, {unit}"], *body]
        case "title":
            return [[f"Данные за сентябрь 2026 г., {unit}"], [], *rows]
        case "tier":
            return [over_figures, *rows]
        case "unit row":
            return [header, over_figures, *body]
        case "column" | "first row":
            units = [unit, *[unit if place == "column" else ""] * (len(body) - 1)]
            return [["Ед. изм.", *header], *([text, *row] for text, row in zip(units, body, strict=True))]
        case "cells":
            return [header, *([f"{n:f} {unit}" if isinstance(n, Decimal) else n for n in row] for row in body)]
        case "footer":
            return [*rows, [f"Примечание: данные в {unit}"]]
    return rows


def saved(kind, sheets, code):
    def text(cell):
        return f"{cell:.7f}".replace(".", "," if kind == "csv" else ".") if isinstance(cell, Decimal) else str(cell)

    buffer = io.BytesIO()
    [first, *_] = sheets.values()
    if kind == "csv":
        return csv_text([list(map(text, row)) for row in first], ";").encode()
    if kind == "parquet":
        columns = [list(map(text, cells)) for cells in zip(*first[1:], strict=True)]
        parquet.write_table(pa.table(columns, list(map(text, first[0]))), buffer)
        return buffer.getvalue()
    with Workbook(buffer, {"in_memory": True}) as book:
        style = book.add_format({"num_format": code})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for position, cell in enumerate(row):
                    sheet.write(number, position, cell, style if isinstance(cell, Decimal) else None)
    return buffer.getvalue()


def outcome(folder, seed):
    chance = random.Random(seed)
    table, keys, name, units = chance.choice(KINDS)
    layout, place, (unit, power) = chance.choice(LAYOUTS), chance.choice(PLACES), chance.choice(list(units.items()))
    clock, ahead = chance.choice([("", 0), ("", 0), ("UTC+1", 0), ("время Астаны", 4), ("GMT+5", 4)])
    starts = [START + timedelta(hours=index) for index in range(DAYS * 24)]
    clean = {start - timedelta(hours=ahead): Decimal(chance.randint(1, 9999)) / 100 for start in starts}
    sheets = grids(chance, layout, name, {t + timedelta(hours=ahead): n.scaleb(-power) for t, n in clean.items()})

    clock_place, decoy = chance.choice(["title", "header", "name"]), chance.choice(DECOYS)
    for sheet, (header, *body) in sheets.items():
        header[0] += f" ({clock})" if clock and clock_place == "header" else ""
        rows = with_unit([[*keys, *header], *([*keys.values(), *row] for row in body)], place, unit)
        sheets[sheet] = [[title] for title in (decoy, clock * (clock_place == "title")) if title] + rows
    if place == "legend":
        sheets["Пояснения"] = [[f"Все данные в {unit}"]]
    [rows, *more] = sheets.values()
    kinds = ["xlsx"] if more or place == "format" else ["xlsx", "csv", "csv"]
    if len(kinds) > 1 and len(set(map(len, rows))) == 1:
        kinds.append("parquet")
    kind, code = chance.choice(kinds), f'0.00" {unit}"' if place == "format" else "General"
    stem = f"данные {unit.replace('/', ' за ').replace('*', '·') * (place == 'name')} {clock * (clock_place == 'name')}"
    read = read_file(folder / str(seed) / f"{stem}.{kind}", saved(kind, sheets, code), TABLES[table])
    if read.faults:
        return "refused"
    expected = [(*keys.values(), start.date(), start.hour + 1, figure) for start, figure in clean.items()]
    assert read.rows(table) == expected, (seed, layout, unit, place, clock, clock_place, decoy, kind)
    return layout


def test_the_result_is_the_clean_one_or_a_refusal(tmp_path):
    outcomes = Counter(outcome(tmp_path, seed) for seed in range(CASES))
    # A reader that refused everything would never be wrong.
    assert set(outcomes) == {"refused", *LAYOUTS}
    assert outcomes["refused"] < CASES / 2, outcomes
