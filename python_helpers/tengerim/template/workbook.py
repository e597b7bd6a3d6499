"""One workbook to fill in, with a sheet for each input table. It is in the language that is being spoken."""

import io
from dataclasses import dataclass
from pathlib import Path

from xlsxwriter import Workbook

from tengerim.core.errors import TengerimError
from tengerim.core.files import save
from tengerim.core.months import Month
from tengerim.intake.declarations import Table
from tengerim.language.messages import tr
from tengerim.template.csv_tables import make_folder, needed_tables, template_tables
from tengerim.template.earlier import holds_a_month, kept_from
from tengerim.template.example import made_up_pool
from tengerim.template.guide import draw_guide, guide_tab
from tengerim.template.known import Known, first_rows, named_in
from tengerim.template.sheets import TableSheets
from tengerim.template.spelling import sheet_name

_FONT = {"font_name": "Arial", "font_size": 10, "valign": "vcenter"}


@dataclass(frozen=True)
class Template:
    """`subjects` and `objects` count the rows that were filled in. One that `needs_plan_fact` has no grids."""

    path: Path
    needed_sheets: list[str]
    subjects: int
    objects: int
    needs_plan_fact: bool = False


def write_workbook(
    folder: Path, month: Month, *, own: bool = False, source: Path | None = None, example: bool = False
) -> Template:
    """The `source` is an earlier month, or the centre's workbook, which then gives the plans and readings."""
    path = folder / f"tengerim_{month}.xlsx"
    if path.exists():
        raise TengerimError(tr("{path} is already there, and was left as it is. Move it to get a new one.", path=path))
    plan_fact = source if source and not holds_a_month(source) else None
    if example:
        known, own = made_up_pool(month), True
    elif source and not plan_fact:
        known, was_own = kept_from(source, month)
        own |= was_own
    else:
        known = named_in(plan_fact) if plan_fact else first_rows(month, own=own)
    needed = [table for table in needed_tables(own=own) if not (plan_fact and table.also_in)]
    others = [table for table in template_tables(own=own) if table not in needed and (own or not table.stands_in_for)]
    others.sort(key=lambda table: table.domain != "balancing")
    content = _drawn(month, needed, others, known, own=own)
    make_folder(folder)
    save(path, content)
    return Template(
        path, list(map(sheet_name, needed)), len(known.of("subjects")), len(known.of("objects")), bool(plan_fact)
    )


def _drawn(month: Month, needed: list[Table], others: list[Table], known: Known, *, own: bool) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_format_properties": _FONT}) as workbook:
        workbook.set_properties({"title": tr("Inputs for {month}", month=month), "author": "Tengerim"})
        draw_guide(workbook, workbook.add_worksheet(guide_tab()), month, needed, others, own=own)
        TableSheets(workbook, month, [*needed, *others], needed, known).draw()
    return file.getvalue()
