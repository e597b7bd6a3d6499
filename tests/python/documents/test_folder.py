"""An export's folder is replaced whole, and its file names are safe."""

import re
from pathlib import Path

import pytest

from tengerim.documents.file_names import file_stems
from tengerim.documents.folder import replacing
from tengerim.errors import TengerimError


def write(folder, edition, *names, is_partial=False):
    with replacing(folder, edition, is_partial=is_partial) as export:
        for name in names:
            export.write(name, edition.encode())
    return export


def state(folder):
    """Every visible file under the folder's parent, so that leftovers show too."""
    found = [path for path in folder.parent.rglob("[!.]*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in found}


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "month", "old", "a", "sub/b")
    return tmp_path / "month"


def test_a_rerun_drops_what_it_does_not_write_and_keeps_the_users_own_files(folder):
    (folder / "sub" / "signed.pdf").write_text("mine", encoding="utf-8")
    export = write(folder, "new", "a")
    assert state(folder) == {"a": "new", "sub/signed.pdf": "mine"}
    assert list(folder.parent.iterdir()) == [folder]
    assert (export.removed, export.foreign) == (["sub/b"], ["sub/signed.pdf"])


def test_files_kept_by_a_partial_export_are_still_dropped_later(folder):
    write(folder, "old", "c", is_partial=True)
    assert state(folder) == {"a": "old", "sub/b": "old", "c": "old"}
    write(folder, "new", "c", is_partial=True)
    assert state(folder) == {"c": "new"}


@pytest.mark.parametrize(
    ("step", "call"), [("write_bytes", 1), ("write_bytes", 2), ("write_text", 1), ("rename", 1), ("rename", 2)]
)
def test_a_failure_at_any_write_leaves_the_old_folder(folder, monkeypatch, step, call):
    real, calls = getattr(Path, step), []

    def failing(*arguments, **options):
        calls.append(arguments)
        if len(calls) == call:
            raise OSError("no space left")
        return real(*arguments, **options)

    monkeypatch.setattr(Path, step, failing)
    with pytest.raises(OSError, match="no space left"):
        write(folder, "new", "a", "c")
    assert state(folder) == {"a": "old", "sub/b": "old"}


def test_an_export_killed_between_its_renames_is_mended_by_the_next(folder):
    (folder / "note").write_text("mine", encoding="utf-8")
    folder.rename(folder.with_name(".month.old"))
    folder.with_name(".month.new").mkdir()
    (folder.with_name(".month.new") / "half").write_text("half", encoding="utf-8")
    write(folder, "new", "a")
    assert state(folder) == {"a": "new", "note": "mine"}


def test_a_second_export_of_the_folder_is_told_to_wait(folder):
    with replacing(folder, "first", is_partial=False), pytest.raises(TengerimError, match="Another export"):
        write(folder, "second", "a")


def test_file_names_are_safe_and_distinct_on_a_case_blind_disk():
    ids = [
        "S1",
        "Үлгі-2",
        "../x",
        "..\\x",
        "x",
        "/x",
        "C:x",
        "a.b",
        "NUL.txt",
        "ab",
        "AB",
        "*",
        "?",
        "z" * 300,
        "z" * 301,
    ]
    stems = file_stems(ids)
    assert (stems["S1"], stems["Үлгі-2"]) == ("S1", "Үлгі-2")
    assert len({stem.upper() for stem in stems.values()}) == len(ids)
    assert all(re.fullmatch(r"\w[\w~-]{0,60}", stem) for stem in stems.values())
