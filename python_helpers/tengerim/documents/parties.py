"""The two sides of a paper that passes between parties: their names, details and signatures."""

from collections.abc import Mapping, Sequence

from tengerim.core.sql import packaged_sql
from tengerim.language.terms import Words, words
from tengerim.workbooks.declarations import Column, Split

_LATEST = packaged_sql("tengerim.documents", "party_details")
NAMED = ("name", "bin", "address")
BANKED = (*NAMED, "iban", "bank", "bic", "kbe")
_SIGNATORY = words("Signs")
SIGNATURE = words("\nDate __________   Signature ________________   Stamp")


def with_parties(query: str, *sides: str) -> str:
    """Adds `<side>_name`, `<side>_bin` and so on for each side's `<side>_id`, and a `pair` of those ids."""
    details = ", ".join(f"{side}.{name} as {side}_{name}" for side in sides for name in (*BANKED[1:], "signatory"))
    names = ", ".join(f"coalesce({side}.name, papers.{side}_id) as {side}_name" for side in sides)
    joins = " ".join(f"left join parties as {side} on papers.{side}_id = {side}.subject_id" for side in sides)
    ids = ", ".join(f"papers.{side}_id" for side in sides)
    return f"""
        with parties as ({_LATEST})
        select papers.*, {names}, {details}, to_json([{ids}])::varchar as pair from ({query}) as papers {joins}
    """


def party(side: str, title: Words, details: Sequence[str] = NAMED) -> list[Column]:
    """An address that is not known is left out. Bank details stay, to be written in."""
    return [Column(f"{side}_{name}", TITLES[name], under=[title], optional=name == "address") for name in details]


def signatory(side: str, title: Words) -> Column:
    return Column(f"{side}_signatory", title, under=[_SIGNATORY])


def each_pair(query: str, sender: str, receiver: str) -> Split:
    """A workbook for each pair of a query of `with_parties`, in the folder of its sender."""
    listed = f"select distinct on (pair) * exclude (month) from ({query}) order by pair"
    return Split("pair", listed, f"{{{sender}_name}} → {{{receiver}_name}}", [f"{sender}_id", f"{receiver}_id"])


TITLES: Mapping[str, Words] = {
    "name": words("Name", context="column.name"),
    "bin": words("BIN", context="column.bin"),
    "address": words("Address"),
    "iban": words("Account (IBAN)"),
    "bank": words("Bank"),
    "bic": words("BIC"),
    "kbe": words("Beneficiary's code"),
}
