"""`cmake --install` into a prefix of its own. Testing/Install/trial.sh tries the package."""

import os
import pathlib
import subprocess

from support import ROOT


def test_the_installed_plugin_stands_alone(tmp_path):
    build = pathlib.Path(os.environ["PV_PLUGIN_PATH"]).parent
    subprocess.run(["cmake", "--install", build, "--prefix", tmp_path], check=True,
                   capture_output=True)
    assert {path.suffix for path in (tmp_path / "lib").rglob("*") if path.is_file()} == {".so"}
    result = subprocess.run(
        ["pvpython", "--dr", "--", ROOT / "Testing/Install/use_installed.py", tmp_path],
        cwd=tmp_path, env={**os.environ, "PV_PLUGIN_PATH": str(tmp_path / "bin/plugins")},
        capture_output=True, text=True, timeout=200)
    assert "renders" in result.stdout and "ERR|" not in result.stderr, result.stderr
