"""The demo and the examples, run as the manual says."""

import os
import re
import subprocess

import nibabel
import numpy as np
import pytest
import tifffile
from PIL import Image

import voxlume
from scans import write_series
from support import DATA, ROOT, blobs, data_file

EXAMPLES = sorted(path.stem for path in (ROOT / "docs/examples").glob("*.py"))
EXAMPLES.remove("stage")


def run(*arguments, **environment):
    return subprocess.run([ROOT / "scripts/run.sh", "pvpython", *arguments], text=True,
                          capture_output=True, timeout=600, env={**os.environ, **environment})


def thumbnails(path):
    """The first, middle and last frames, blurred enough to forgive fonts and sampling."""
    picture = Image.open(path)
    if path.name == "suggestions.png":  # Its captions are in whichever font Pillow has.
        picture = picture.crop((0, 24, *picture.size))
    frames = []
    for frame in {0, getattr(picture, "n_frames", 1) // 2, getattr(picture, "n_frames", 1) - 1}:
        picture.seek(frame)
        frames.append(np.asarray(picture.convert("RGB").reduce(8), float))
    return np.array(frames)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_makes_the_pictures_that_the_manual_shows(name, tmp_path):
    """This keeps the manual true. Other tests compare rendering with independent results."""
    data_file("tooth.vti")
    result = run(ROOT / f"docs/examples/{name}.py", DATA, tmp_path)
    assert result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    assert list(tmp_path.iterdir())
    for picture in tmp_path.iterdir():
        made, shown = thumbnails(picture), thumbnails(ROOT / "docs/images" / picture.name)
        assert made.shape == shown.shape and shown.std() > 12
        assert np.sqrt(np.mean((made - shown) ** 2)) < 0.12 * shown.std(), picture.name


def test_the_code_in_the_manual_runs(tmp_path):
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    blocks = re.findall(r"```python\n(.*?)```", pages, re.S)
    write_series(tmp_path / "my_scan", blobs().astype("i2"))
    tifffile.imwrite(tmp_path / "cells.tif", np.stack([blobs()] * 2, 1).astype("u2"), imagej=True,
                     metadata=dict(axes="ZCYX"))
    nibabel.Nifti1Image((blobs() // 20).astype("u1"), np.eye(4)).to_filename(
        tmp_path / "atlas.nii.gz")
    (tmp_path / "atlas_labels.txt").write_text('4 255 0 0 1 1 1 "core"\n')
    (tmp_path / "manual.py").write_text(f"import os\nos.chdir({str(tmp_path)!r})\n"
                                        + "HideAll()\n".join(blocks))
    result = run(tmp_path / "manual.py")
    assert len(blocks) > 3 and result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    for document in re.findall(r"```json\n(.*?)```", pages, re.S):
        assert voxlume.TransferFunction.from_json(document).features


def test_demo(tmp_path):
    result = run(ROOT / "scripts/demo.py", VOXLUME_DEMO_FILE="",
                 VOXLUME_DEMO_PNG=str(tmp_path / "demo.png"))
    assert result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    # The tooth stands upright in the middle, on a dark ground. It is cool outside and warm within.
    picture = np.asarray(Image.open(tmp_path / "demo.png").convert("RGB"), float)
    rows, columns = np.nonzero(picture.max(axis=2) > 60)
    assert 0.05 < len(rows) / picture[..., 0].size < 0.5 and np.ptp(rows) > 1.2 * np.ptp(columns)
    assert abs(columns.mean() - 450) < 45
    warmth = picture[rows, columns, 0] - picture[rows, columns, 2]
    assert (warmth > 30).mean() > 0.1 and (warmth < -30).mean() > 0.2
