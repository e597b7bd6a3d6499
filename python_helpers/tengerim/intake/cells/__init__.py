"""Reads the text of cells as values.

What a spelling means can depend on the rest of its file, so each reader takes all the distinct texts of a kind.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Bad:
    """Why a cell has no value, as the end of a sentence that starts with the cell's text."""

    reason: str
