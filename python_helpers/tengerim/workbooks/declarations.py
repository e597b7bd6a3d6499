"""What a document is made of. Declarations hold no figures: those come from their queries."""

from collections.abc import Sequence
from dataclasses import dataclass

from tengerim.language.terms import Words, column_titles, column_units, vocabularies


@dataclass(frozen=True)
class Column:
    """A column of a sheet's query.

    `unit` is a code of the vocabulary `unit`, or words. Neighbours `under` the same headings share them.
    `terms` translates the column's codes, and `form_number` is its number in an official form. An `optional` column
    is left out where it is empty, and its `note` with it. Text longer than `wrap_at` letters takes several lines.
    On a card, a column that `is_bold` stands out. One that `is_worded` holds stored phrases, each a JSON list of
    its English and its wording.
    """

    name: str
    title: Words | str | None = None
    unit: Words | str | None = None
    total: bool = False
    under: Sequence[Words] = ()
    terms: dict[str, Words] | None = None
    form_number: int | None = None
    optional: bool = False
    wrap_at: int = 44
    note: Words | None = None
    is_bold: bool = False
    is_worded: bool = False

    def headings(self) -> list[Words]:
        """From the top of the header down to the column's own title."""
        title = self.title or column_titles()[self.name]
        return [*self.under, Words(title, title, title) if isinstance(title, str) else title]

    def unit_words(self) -> Words | None:
        unit = self.unit or column_units().get(self.name)
        return vocabularies()["unit"][unit] if isinstance(unit, str) else unit

    def vocabulary(self) -> dict[str, Words]:
        return self.terms or vocabularies().get(self.name, {})


@dataclass(frozen=True)
class Sheet:
    """One table under a title. It is left out where its query gives no rows.

    The query names the month as `$month` and orders its own rows; columns that are not listed are not shown.
    The title may place the month itself, as `{month}`, and the columns of its document's split. `corner` is what
    an official form has at its top right, and `notes` go under the table. A sheet that is not `on_paper` prints only
    its title. One drawn `as_cards` gives each row a page of its own, with the columns one under another.
    One without columns is a letter, and its notes are its paragraphs.
    """

    tab: Words
    title: Words
    query: str
    columns: Sequence[Column | str]
    notes: Sequence[Words] = ()
    corner: Sequence[Words] = ()
    on_paper: bool = True
    as_cards: bool = False
    total_label: Words | None = None

    def declared_columns(self) -> list[Column]:
        return [Column(column) if isinstance(column, str) else column for column in self.columns]


@dataclass(frozen=True)
class Split:
    """Makes a folder with a workbook for each row of `query`, holding the sheets' rows that share its `column`.

    `heading` goes under each title, with that row's columns in braces. `path` names the columns that make the
    workbook's folders and its own name, where that is not just `column`.
    """

    column: str
    query: str
    heading: str
    path: Sequence[str] = ()


@dataclass(frozen=True)
class Document:
    """A workbook, written only if some sheet has rows. `when_empty` tells the user why it has none.

    One that is `from_closing` names the version that the month was closed with, not the latest. One that is
    `whole_market_only` is left out of a participant's own month. One that `is_input` is its one sheet as a CSV
    file for `settle`, the same in every language. One that `is_flat` is its one sheet with nothing but a row of column
    names above it, for a program.
    """

    file_name: str
    title: Words
    sheets: Sequence[Sheet]
    split: Split | None = None
    when_empty: str | None = None
    from_closing: bool = False
    whole_market_only: bool = False
    is_input: bool = False
    own_month_only: bool = False
    is_flat: bool = False
