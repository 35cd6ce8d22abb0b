"""Three and four MPI ranks against one. The tests of the server use two."""

import csv
import json
import pathlib

import numpy as np
import pytest

from ranks import pvbatch
from support import psnr, read_picture


def run_scenes(ranks, tmp_path_factory):
    folder = tmp_path_factory.mktemp(f"ranks{ranks}")
    printed = pvbatch(ranks, pathlib.Path(__file__).with_name("parallel_scenes.py"), folder)
    (folder / "printed.txt").write_text(printed)
    return folder


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    return run_scenes(1, tmp_path_factory)


@pytest.fixture(scope="module", params=[3, 4])
def parallel(request, tmp_path_factory):
    return run_scenes(request.param, tmp_path_factory)


def assembled(folder, name):
    """The arrays of all pieces, put together. Pieces must agree where they overlap."""
    pieces = [dict(np.load(path)) for path in sorted(folder.glob(f"{name}.*.npz"))]
    if "points" in pieces[0]:
        assert len(pieces) == 1
        return pieces[0]
    extents = np.array([piece.pop("extent") for piece in pieces])
    low, high = extents[:, ::2].min(0), extents[:, 1::2].max(0)
    arrays = {"extent": np.array([low, high])}
    for key, first in pieces[0].items():
        points = key.startswith("point")
        shape = (*(high - low + points)[::-1], *first.shape[1:])
        whole, known = np.zeros(shape, first.dtype), np.zeros(shape, bool)
        for piece, extent in zip(pieces, extents):
            where = tuple(map(slice, extent[::2] - low, extent[1::2] - low + points))[::-1]
            values = piece[key].reshape(whole[where].shape)
            np.testing.assert_array_equal(whole[where][known[where]], values[known[where]])
            whole[where], known[where] = values, True
        assert known.all()
        arrays[key] = whole
    return arrays


def test_filters_give_the_serial_result(serial, parallel):
    names = {path.name.split(".")[0] for path in serial.glob("*.npz")}
    assert len(names) == 25
    assert (parallel / "tree.swc").read_text() == (serial / "tree.swc").read_text()
    # ParaView's parallel writer sorts the columns.
    tables = [list(csv.DictReader((folder / "tree.csv").read_text().splitlines()))
              for folder in (serial, parallel)]
    assert tables[0] and tables[0] == tables[1]
    for name in sorted(names):
        expected, found = assembled(serial, name), assembled(parallel, name)
        assert expected.keys() == found.keys(), name
        for key in expected:
            np.testing.assert_array_equal(found[key], expected[key], f"{name}: {key}")


def test_blocks_give_the_result_of_one_image(serial):
    for result in ("boundaries", "histogram", "skeleton"):
        expected = assembled(serial, f"copies {result}")
        for key, found in assembled(serial, f"blocks {result}").items():
            np.testing.assert_array_equal(found, expected[key], f"{result}: {key}")
    assert psnr(*(read_picture(serial / f"{name} CPU.png") for name in ("blocks", "copies"))) > 100


def test_pictures_match_the_serial_ones(serial, parallel):
    decibels = {path.stem: psnr(read_picture(serial / path.name), read_picture(path))
                for path in sorted(parallel.glob("*.png"))}
    print(*(f"{name}: {value:.1f} dB" for name, value in decibels.items()), sep="\n")
    assert len(decibels) == (28 if parallel.name.startswith("ranks4") else 52)
    assert not {name: value for name, value in decibels.items()
                if value < (32 if name.startswith("shadows") else 42)}


def leaves(value):
    if isinstance(value, dict):
        value = list(value.values())
    return [leaf for item in value for leaf in leaves(item)] if isinstance(value, list) else [value]


def test_questions_get_the_serial_answers(serial, parallel):
    expected, found = (json.loads((run / "answers.json").read_text()) for run in (serial, parallel))
    for question, answer in expected.items():
        close = pytest.approx(leaves(answer), rel=1e-5, abs=1e-4)
        assert leaves(found[question]) == close, question


def test_the_status_says_that_ranks_do_not_mix_displays(serial, parallel):
    assert not (serial / "overlap.txt").read_text()
    assert "one over the other" in (parallel / "overlap.txt").read_text()


def test_each_error_is_reported_once(parallel):
    printed = (parallel / "printed.txt").read_text()
    assert printed.count('no numeric array named "absent"') == 1
    assert printed.count("scan/3: the file is truncated") == 1
    assert printed.count("ERR|") == 2 and "WARN|" not in printed
