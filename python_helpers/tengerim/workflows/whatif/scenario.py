"""The changes that a what-if makes to a month's inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.language.messages import tr

Number = Decimal | int | float | str

# What the column `rule_changes.value` holds.
_PLACES, _LIMIT = 4, 100_000


@dataclass(frozen=True)
class Scenario:
    """Files are read first, then parameters are set, then pools are changed, and errors are scaled last.

    `parameters` are values by name, `joins` providers by member, and `errors` factors by subject. `additions`
    are folders of further subjects, which come first and are there without the changes too.
    """

    parameters: Mapping[str, Number] = field(default_factory=dict)
    joins: Mapping[str, str] = field(default_factory=dict)
    leaves: Sequence[str] = ()
    errors: Mapping[str, Number] = field(default_factory=dict)
    files: Sequence[Path] = ()
    additions: Sequence[Path] = ()

    def __post_init__(self) -> None:
        for name, value in (*self.parameters.items(), *self.errors.items()):
            exact(name, value)
        if both := sorted(set(self.joins) & set(self.leaves)):
            raise TengerimError(tr("{subject} cannot both join a pool and leave one.", subject=both[0]))

    @property
    def changes(self) -> list[str]:
        """In words."""
        return [
            *(tr("{file} replaces its table", file=Path(path).name) for path in self.files),
            *(tr("{subject} leaves its provider", subject=subject) for subject in self.leaves),
            *(
                tr("{subject} joins the pool of {provider}", subject=subject, provider=provider)
                for subject, provider in self.joins.items()
            ),
            *(
                tr("the forecast errors of {subject} are multiplied by {factor}", subject=name, factor=exact(name, by))
                for name, by in self.errors.items()
            ),
            *(tr("{name} is {value}", name=name, value=exact(name, value)) for name, value in self.parameters.items()),
        ]


def exact(name: str, value: Number) -> Decimal:
    """A decimal comma is taken as a point."""
    try:
        number = Decimal(str(value).replace(",", "."))
        if 0 <= number < _LIMIT and number == round(number, _PLACES):
            return Decimal(f"{number:f}")
    except InvalidOperation:
        pass
    raise TengerimError(
        tr(
            "{name}={value} is refused: give a number from 0 to below {limit}, with at most {places} decimals.",
            name=name,
            value=value,
            limit=_LIMIT,
            places=_PLACES,
        )
    )
