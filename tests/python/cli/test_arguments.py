import ntpath
import os
from types import SimpleNamespace

import pytest
import typer.core

from support.command import tengerim
from tengerim import TengerimError, Warehouse


@pytest.mark.parametrize("word", ["%X%", "a$$b", "~", "*.csv"])
def test_no_argument_is_expanded_where_typer_sees_windows(word, tmp_path, monkeypatch):
    monkeypatch.setattr(typer.core, "os", SimpleNamespace(**{**vars(os), "name": "nt"}))
    monkeypatch.setattr(os.path, "expandvars", ntpath.expandvars)
    monkeypatch.setenv("X", "expanded")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tariffs.csv").touch()
    assert f"No such command '{word}'" in tengerim(word).stderr


URL = "postgresql://analyst:s3cret@127.0.0.1/market"


@pytest.mark.parametrize(
    "words",
    [
        [URL],
        ["status", URL],
        ["status", "--home", URL],
        ["template", URL],
        ["settle", URL, "--month", "2026-09"],
        ["close", "--month", URL, "--lang", "ru"],
        ["whatif", "--month", "2026-09", "--with", URL, "--format", "json"],
    ],
)
def test_a_url_in_the_wrong_place_is_refused_without_its_password(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = tengerim(*words)
    assert said.returncode
    assert "s3cret" not in said.stdout + said.stderr
    assert not list(tmp_path.glob("postgres*"))


def test_an_error_in_python_does_not_repeat_a_password(tmp_path):
    with pytest.raises(TengerimError, match=r"analyst:\*\*\*@"):
        Warehouse(tmp_path).settle(URL, "2026-09")
