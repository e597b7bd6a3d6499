"""Builds the zip for Windows: conda-forge's Python, the locked wheels, the package and a launcher."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PYTHON_VERSION = "3.12"
# Under `python`, what only builds or tests other programs. Of Plotly, one script is used.
_LEFT_OUT = (
    *("conda-meta", "include", "libs", "lib", "bin", "Scripts", "Tools", "share", "etc", "tcl", "*.pdb", "DLLs/*.pdb"),
    *("DLLs/_test*", "DLLs/_tkinter*", "Library/include", "Library/lib", "Library/share", "Library/bin/t[ck]*"),
    *("Library/bin/*.pdb", "Lib/test", "Lib/idlelib", "Lib/tkinter", "Lib/turtledemo", "Lib/ensurepip", "Lib/lib2to3"),
    *("Lib/site-packages/bin", "Lib/site-packages/pyarrow/include", "Lib/site-packages/plotly/*"),
    *(f"Lib/site-packages/{name}/**/tests" for name in ("numpy", "pandas", "pyarrow", "scipy", "networkx")),
    *("**/__pycache__", "Lib/site-packages/**/*.lib"),
)
_PLOTLY = "Lib/site-packages/plotly/package_data/plotly.min.js"
# With no arguments it is the app, and with any it is the command.
LAUNCHER = r"""@echo off
setlocal
if not defined TENGERIM_HOME set "TENGERIM_HOME=%USERPROFILE%\Tengerim"
if not defined TENGERIM_LANG set "TENGERIM_LANG=ru"
if not "%~1"=="" goto command
"%~dp0python\python.exe" -I -m tengerim app
if errorlevel 1 pause
exit /b
:command
"%~dp0python\python.exe" -I -m tengerim %*
exit /b %errorlevel%
"""


def build(out: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "Tengerim"
        _install(folder / "python", Path(scratch))
        _prune(folder / "python")
        (folder / "Tengerim.cmd").write_text(LAUNCHER, encoding="ascii", newline="\r\n")
        out.parent.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for path in sorted(folder.rglob("*")):
                archive.write(path, path.relative_to(scratch))


def _install(python: Path, scratch: Path) -> None:
    uv = [sys.executable, "-m", "uv", "--quiet"]
    conda = ["micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "--override-channels"]
    _run(*conda, "--channel", "conda-forge", "--prefix", python, f"python={PYTHON_VERSION}")
    _run(*uv, "build", "--wheel", "--no-build-isolation", "--python", sys.executable, "--out-dir", scratch)
    _run(
        *(*uv, "pip", "install", "--python-version", PYTHON_VERSION, "--python-platform", "x86_64-pc-windows-msvc"),
        *("--only-binary", ":all:", "--link-mode", "copy", "--target", python / "Lib" / "site-packages"),
        *("--constraint", "requirements.lock", *scratch.glob("*.whl")),
    )


def _run(*command: object) -> None:
    subprocess.run([str(part) for part in command], check=True, cwd=CHECKOUT)


def _prune(python: Path) -> None:
    plotly = (python / _PLOTLY).read_bytes()
    # It would name the folder that the wheel was built in.
    for pattern in (*_LEFT_OUT, "Lib/site-packages/tengerim-*/direct_url.json"):
        for path in list(python.glob(pattern)):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)
    (python / _PLOTLY).parent.mkdir()
    (python / _PLOTLY).write_bytes(plotly)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", nargs="?", type=Path, default=f"dist/tengerim-{version('tengerim')}-windows.zip")
    build(out := parser.parse_args().out.resolve())
    print(f"{out}: {out.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
