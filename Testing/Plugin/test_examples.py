"""The demo and the examples, run as the manual says."""

import os
import re
import subprocess

import numpy as np
import pytest
from PIL import Image

import voxlume
from scans import write_series
from support import DATA, ROOT, blobs, data_file

EXAMPLES = sorted(path.stem for path in (ROOT / "docs/examples").glob("*.py"))
EXAMPLES.remove("stage")


def run(*arguments, **environment):
    return subprocess.run([ROOT / "scripts/run.sh", "pvpython", *arguments], text=True,
                          capture_output=True, timeout=600, env={**os.environ, **environment})


def assert_pictures(result, folder):
    assert result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    pictures = list(folder.iterdir())
    assert pictures
    for picture in pictures:
        assert np.asarray(Image.open(picture).convert("L")).std() > 12


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name, tmp_path):
    data_file("tooth.vti")
    assert_pictures(run(ROOT / f"docs/examples/{name}.py", DATA, tmp_path), tmp_path)


def test_the_code_in_the_manual_runs(tmp_path):
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    blocks = re.findall(r"```python\n(.*?)```", pages, re.S)
    write_series(tmp_path / "my_scan", blobs().astype("i2"))
    (tmp_path / "manual.py").write_text(f"import os\nos.chdir({str(tmp_path)!r})\n"
                                        + "HideAll()\n".join(blocks))
    result = run(tmp_path / "manual.py")
    assert len(blocks) > 3 and result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    for document in re.findall(r"```json\n(.*?)```", pages, re.S):
        assert voxlume.TransferFunction.from_json(document).features


def test_demo(tmp_path):
    result = run(ROOT / "scripts/demo.py", VOXLUME_DEMO_FILE="",
                 VOXLUME_DEMO_PNG=str(tmp_path / "demo.png"))
    assert_pictures(result, tmp_path)
