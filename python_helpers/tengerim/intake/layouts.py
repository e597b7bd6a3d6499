"""What the user is told about a header: the columns that it lacks, and those that are not read."""

from collections.abc import Sequence

from tengerim.errors import Fault
from tengerim.intake.findings import Findings
from tengerim.intake.folder import InputFile
from tengerim.intake.headers import Layout
from tengerim.intake.words import nearest, quoted

_ALIKE = 0.75
_HEADERS_SHOWN = 10


def header_faults(place: str, layout: Layout) -> list[Fault]:
    faults = [Fault(place, layout.row, column, cause) for column, cause in layout.problems]
    values = [column.name for column in layout.missing if column.is_number]
    if layout.hours and len(values) > 1:
        cause = (
            f"is ambiguous: the hours may hold {' or '.join(values)}. "
            'Add a column "measure" or "Показатель" that says which in each row'
        )
        return [*faults, Fault(place, layout.row, None, cause)]
    shared = layout.table.also_in.headers if layout.is_shared and layout.table.also_in else {}
    for column in layout.missing:
        name = shared.get(column.name, [column.name])[0]
        alike = nearest(name, _unused(layout, layout.positions), at_least=_ALIKE)
        cause = "is missing from the header" + (f"; the nearest is {quoted(alike)}" if alike else "")
        faults.append(Fault(place, layout.row, name, cause))
    return faults


def accept_layouts(findings: Findings, file: InputFile, place: str, layouts: Sequence[Layout]) -> None:
    """Remember the headers for later faults, and mention extra columns: one may be a misspelt optional column."""
    for layout in layouts:
        for name, source in layout.sources.items():
            findings.name_header(layout.table, place, name, source.header)
        for column in layout.spread:
            findings.name_by_hour(layout.table, place, column.name)
    layout = layouts[0]
    absent = [column.name for column in layout.table.columns if column.name not in layout.sources]
    unused = []
    for header in _unused(layout, set().union(*(each.positions for each in layouts))):
        alike = nearest(header, absent, at_least=_ALIKE)
        unused.append(quoted(header) + (f" (is it {alike}?)" if alike else ""))
    if unused:
        unused.sort(key=lambda text: not text.endswith("?)"))
        more = ", …" if len(unused) > _HEADERS_SHOWN else "."
        findings.note(f"{file.entry}: extra columns are not read: {', '.join(unused[:_HEADERS_SHOWN])}{more}")


def _unused(layout: Layout, used: set[int]) -> list[str]:
    return [text for position, text in enumerate(layout.header) if position not in used and text.strip()]
