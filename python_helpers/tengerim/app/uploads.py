"""Stores uploaded files under names that stay inside their folder on every system."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePosixPath, PureWindowsPath

from werkzeug.datastructures import FileStorage

from tengerim.core.errors import TengerimError
from tengerim.core.files import written_aside
from tengerim.intake.files.folder import is_query
from tengerim.language.messages import tr

_UNFIT = re.compile(r'[<>:"|?*\x00-\x1f]|[. ]$')
_LONGEST_NAME_BYTES = 200
_DEEPEST = 4


def store(uploads: Sequence[FileStorage], folder: Path, table_names: frozenset[str] = frozenset()) -> list[Path]:
    """One folder that holds them all is left out of their paths, unless it is named after a table."""
    given = [each for each in uploads if each.filename]
    names = [_fit_name(each.filename or "") for each in given]
    # A query would run with this user's access to databases.
    if query := next((name for name in names if is_query(Path(name))), None):
        raise TengerimError(tr("No file was added: {name} is a query, which only the command runs.", name=query.name))
    tops = {name.parts[0] if name.parts[1:] else "" for name in names}
    if len(tops) == 1 and (top := tops.pop()) and top.casefold() not in table_names:
        names = [name.relative_to(top) for name in names]
    for upload, name in zip(given, names, strict=True):
        with written_aside(folder / name) as aside:
            upload.save(aside)
    return [folder / name for name in names]


def listed(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def remove(folder: Path, name: str) -> bool:
    if name not in listed(folder):
        return False
    (folder / name).unlink()
    for parent in list(Path(name).parents)[:-1]:
        if not any((folder / parent).iterdir()):
            (folder / parent).rmdir()
    return True


def _fit_name(name: str) -> PurePosixPath:
    parts = re.split(r"[/\\]", name)
    is_unfit = len(parts) > _DEEPEST or any(
        not part
        or _UNFIT.search(part)
        or PureWindowsPath(part).is_reserved()
        or len(part.encode()) > _LONGEST_NAME_BYTES
        for part in parts
    )
    if is_unfit:
        raise TengerimError(tr("No file was added: {name} cannot be a file's name here. Rename it.", name=repr(name)))
    return PurePosixPath(*parts)
