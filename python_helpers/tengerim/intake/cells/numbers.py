"""Numbers. A column has millions of distinct ones, so these build SQL. They work on digits and never round."""

from collections.abc import Sequence
from dataclasses import dataclass

from tengerim.sql import Connection, literal

_LEADING = r"[-+]?[1-9]\d{0,2}"
_EXPONENT = r"(?:[eE][-+]?\d\d?)?"
_SPACED = rf"[-+]?(?:(?:\d+|\d{{1,3}}(?: \d{{3}})+)(?:[.,]\d*)?|[.,]\d+){_EXPONENT}"
_SPACES_AND_MINUSES = ("\u00a0\u202f\u2009\u2007'’−–‒‑", "      ----")


@dataclass(frozen=True)
class Marks:
    """What the mark in 1,234 and the one in 1.234 stand for: "." for a decimal point, "" between thousands.

    None where the file does not show it.
    """

    comma: str | None = None
    point: str | None = "."


def marks_in(connection: Connection, relation: str, cells: Sequence[str], *, is_text_file: bool) -> Marks:
    """Learn from the numbers that can be read in only one way. A workbook's own numbers always have a point."""
    if not cells:
        return Marks()
    signs = {
        "decimal_comma": _is_decimal(","),
        "decimal_point": _is_decimal("."),
        "grouping_comma": f"{_matches('text', _grouped(',', '.'))} and not {_matches('text', _doubtful(','))}",
        "grouping_point": f"{_matches('text', _grouped('.', ','))} and not {_matches('text', _doubtful('.'))}",
        "spaces": _matches("text", rf"{_LEADING}(?: \d{{3}})+(?:[.,]\d*)?"),
        "ungrouped": _matches("text", r"[-+]?\d{4,}(?:\.\d*)?"),
    }
    texts = " union all ".join(f"select {cell} as cell from {relation}" for cell in cells)
    if not connection.execute(
        f"select 1 from ({texts}) where contains(cell, ',') or cell like '%.%.%' limit 1"
    ).fetchall():
        return Marks()
    found = connection.execute(
        f"select {', '.join(f'bool_or({sign})' for sign in signs.values())}"
        f" from (select {_tidied('cell')} as text from ({texts}) where cell <> '0')"
    ).fetchall()[0]
    seen = {name for name, is_seen in zip(signs, found, strict=True) if is_seen}
    if not is_text_file:
        seen -= {"decimal_point", "ungrouped"}

    comma_is_decimal = bool(seen & {"decimal_comma", "grouping_point"}) or seen & {"spaces", "decimal_point"} == {
        "spaces"
    }
    comma_groups = "grouping_comma" in seen or seen == {"decimal_point"}
    comma = None if comma_is_decimal == comma_groups else "." if comma_is_decimal else ""
    if not is_text_file or not seen & {"decimal_comma", "grouping_point"}:
        return Marks(comma)
    point_is_decimal, point_groups = bool(seen & {"decimal_point", "grouping_comma"}), "grouping_point" in seen
    return Marks(comma, None if point_is_decimal == point_groups else "." if point_is_decimal else "")


def plain_pattern(whole_digits: int, decimals: int) -> str:
    """A number that a cast reads exactly."""
    return rf"-?\d{{1,{whole_digits}}}(?:\.\d{{0,{decimals}}}0*)?"


def plain_sql(cell: str, marks: Marks) -> str:
    """The cell with a decimal point and nothing between thousands, or NULL where it is not clearly a number."""
    text = _tidied(cell)
    doubtful = [
        f"when {_matches(text, _doubtful(mark))} then "
        + ("null" if meaning is None else f"replace({text}, '{mark}', '{meaning}')")
        for mark, meaning in ((",", marks.comma), (".", marks.point))
    ]
    as_it_is = r"-?\d+(?:\.\d+)?" if marks.point == "." else r"-?\d+"
    return f"""case
        when {_matches(cell, as_it_is)} then {cell}
        {" ".join(doubtful)}
        when {_matches(text, _SPACED)} then replace(replace({text}, ' ', ''), ',', '.')
        when {_matches(text, _grouped(",", "."))} then replace({text}, ',', '')
        when {_matches(text, _grouped(".", ","))} then replace(replace({text}, '.', ''), ',', '.')
    end"""


def scaled_sql(plain: str, shift: str) -> str:
    """A plain number times 10 to the power `shift`, with its own exponent applied, by moving its point."""
    whole, fraction = rf"regexp_extract({plain}, '^[-+]?(\d*)', 1)", rf"regexp_extract({plain}, '\.(\d*)', 1)"
    exponent = rf"coalesce(try_cast(regexp_extract({plain}, '[eE](.*)', 1) as integer), 0)"
    places = f"({exponent} + {shift})"
    digits = f"repeat('0', greatest(-{places}, 0)) || {whole} || {fraction} || repeat('0', greatest({places}, 0))"
    point = f"(length({whole}) + greatest({places}, 0))"
    moved = f"'0' || left({digits}, {point}) || '.' || substr({digits}, {point} + 1)"
    needs_no_change = _matches(plain, r"-?(?:0|[1-9]\d*)(?:\.\d+)?")
    return rf"""case
        when {shift} = 0 and {needs_no_change} then {plain}
        when {exponent} > length({fraction}) then null
        else if({plain} like '-%', '-', '') || regexp_replace({moved}, '^0+(\d)', '\1')
    end"""


def value_sql(scaled: str, data_type: str, whole_digits: int, decimals: int) -> str:
    return f"case when {_matches(scaled, plain_pattern(whole_digits, decimals))} then {scaled}::{data_type} end"


def reason_sql(cell: str, plain: str, scaled: str, whole_digits: int, decimals: int) -> str:
    """Why a cell that is not empty has no value."""
    too_fine = f"has more than {decimals} decimals, and is not rounded for you" if decimals else "is not a whole number"
    is_small_enough = _matches(scaled, rf"-?\d{{1,{whole_digits}}}\..*")
    return f"""case
        when {plain} is null and {_matches(_tidied(cell), _doubtful(",."))}
            then 'is ambiguous: its mark may be decimal or stand between thousands, and the file does not show which.'
                || ' Write it without a mark between thousands, or with another count of decimals'
        when {plain} is null then 'is not a number'
        when {scaled} is null then 'may have lost digits to its exponent; write it in full'
        when {is_small_enough} then '{too_fine}'
        else 'is too large: the most is {whole_digits} digits before the decimal mark'
    end"""


def _matches(text: str, pattern: str) -> str:
    return f"regexp_full_match({text}, {literal(pattern)})"


def _doubtful(marks: str) -> str:
    return rf"{_LEADING}[{marks}]\d{{3}}"


def _grouped(between: str, decimal: str) -> str:
    return rf"{_LEADING}(?:[{between}]\d{{3}})+(?:[{decimal}]\d*)?"


def _is_decimal(mark: str) -> str:
    return f"{_matches('text', _SPACED)} and contains(text, '{mark}') and not {_matches('text', _doubtful(mark))}"


def _tidied(cell: str) -> str:
    """With ordinary spaces and an ordinary minus, which accountants write as brackets."""
    odd, ordinary = map(literal, _SPACES_AND_MINUSES)
    return (
        f"case when {_matches(cell, '[-0-9., ]*')} then {cell}"
        rf" else regexp_replace(translate({cell}, {odd}, {ordinary}), '^\((\d.*)\)$', '-\1') end"
    )
