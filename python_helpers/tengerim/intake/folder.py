"""Which files in an input folder hold which tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tengerim.intake.declarations import Table
from tengerim.intake.formats import SUFFIXES
from tengerim.intake.words import fold, nearest

_SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx", "_success")


@dataclass(frozen=True)
class InputFile:
    """`name` is relative to the input folder. `is_shared` marks a file such as plan_fact, named after no table."""

    path: Path
    name: str
    tables: tuple[Table, ...]
    is_shared: bool = False

    @property
    def entry(self) -> str:
        """The file, or the table's folder that holds it."""
        return self.name.partition("/")[0]

    def place(self, sheet: str | None) -> str:
        """How messages and `source_file` name one of its sheets."""
        return self.name if sheet is None else f"{self.name}, sheet {sheet}"


def find_files(folder: Path, tables: Sequence[Table]) -> tuple[list[InputFile], list[str]]:
    """The files to read, and a note on each of the others."""
    return _find(folder, _entries(folder), tables)


def files_of(path: Path, tables: Sequence[Table]) -> list[InputFile]:
    """The files to read where one file, or one table's folder, is given by itself."""
    return _find(path.parent, [path], tables)[0] if path.exists() else []


def _find(folder: Path, entries: Sequence[Path], tables: Sequence[Table]) -> tuple[list[InputFile], list[str]]:
    own = {name: (table,) for table in tables for name in (table.name, *table.aliases)}
    shared: dict[str, tuple[Table, ...]] = {}
    for table in tables:
        for name in (table.also_in.name, *table.also_in.aliases) if table.also_in else ():
            shared[name] = (*shared.get(name, ()), table)
    names = {fold(name): name for name in own | shared}

    files, notes = [], []
    for entry in entries:
        stem = entry.name if entry.is_dir() else _stem(entry)
        if fold(stem) not in names:
            notes.append(
                f"{entry.name} matches no table and is not read. The nearest name is {nearest(stem, names.values())}."
            )
            continue
        name = names[fold(stem)]
        for path in _files_under(entry):
            relative = path.relative_to(folder).as_posix()
            if path.suffix.lower() in SUFFIXES:
                files.append(InputFile(path, relative, (own | shared)[name], is_shared=name in shared))
            else:
                notes.append(f"{relative} is not read as {name}: tables are .csv, .xlsx or .parquet files.")
    return files, notes


def _stem(path: Path) -> str:
    """Windows hides extensions, so people add a second one."""
    inner = Path(path.stem)
    return inner.stem if inner.suffix.lower() in SUFFIXES else path.stem


def _entries(folder: Path) -> list[Path]:
    """Without hidden files and those that Office keeps beside an open workbook."""
    return sorted(
        (
            path
            for path in folder.iterdir()
            if not path.name.startswith((".", "~$")) and path.name.lower() not in _SYSTEM_FILES
        ),
        key=lambda path: path.name,
    )


def _files_under(path: Path) -> Iterator[Path]:
    if path.is_dir():
        for entry in _entries(path):
            yield from _files_under(entry)
    else:
        yield path
