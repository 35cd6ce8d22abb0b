"""Features in seeded combinations. VOXLUME_SEEDS=100-199 tries others."""

import ctypes
import os
import pathlib

import numpy as np
import pytest
from paraview import simple
from PIL import Image

import voxlume
from gl_calls import OPENGL_ERROR
from random_scenes import EDITS, KINDS, one_of, open_state, open_volume
from ranks import pvbatch
from support import Stage, both_backends, delete_everything, psnr, read_picture, source

os.environ["MESA_DEBUG"] = "1"
FIRST, LAST = map(int, os.environ.get("VOXLUME_SEEDS", "0-6").split("-"))


def edit_at_random(random, stage, display, glass):
    """Draws after each edit, so that whatever is kept between frames can go stale."""
    solid = simple.Box(Center=[6, 6, 6], XLength=6, YLength=6, ZLength=6)
    for step in range(6):
        for edit in EDITS if step == 0 else [one_of(random, *EDITS)]:
            for name, value in edit(random).items():
                setattr(display, name, value)
        shown = simple.Show(solid, stage.view)
        shown.Visibility, shown.Opacity = one_of(random, 0, 1), one_of(random, 1, 1, glass)
        if step == 0 or random.random() < 0.3:
            stage.look(direction=(random.normal(size=3) * (1, 1, 0.5)).tolist(),
                       parallel=one_of(random, 0, 0, 1), zoom=1.8)
        display.VoxlumeBackend = one_of(random, "CPU", "CPU", "OpenGL")
        stage.picture()


def keep(picture, path):
    Image.fromarray(np.uint8(255 * picture[..., :3].clip(0, 1))).save(path)


@pytest.fixture(scope="module")
def states():
    return []


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
def test_back_ends_agree_and_edits_equal_a_fresh_load(seed, tmp_path_factory, capfd, states):
    folder = tmp_path_factory.mktemp(f"seed{seed}_")
    random, stage = np.random.default_rng(seed), Stage((96, 88))
    try:
        kind = KINDS[seed % len(KINDS)]
        display = stage.show(open_volume(kind, folder), array="Density")
        # Beside oblique parts, ranks draw translucent geometry twice, with stock Volume too.
        edit_at_random(random, stage, display, glass=1 if kind == "oblique" else 0.5)
        edited = both_backends(stage, display)
        assert not voxlume.status(display)["error"]
        simple.SaveState(str(folder / "scene.pvsm"))
        keep(edited[1], folder / "serial.png")
        states.append(folder / "scene.pvsm")
        delete_everything()

        stage.view = open_state(folder / "scene.pvsm")
        display = next(each for each in stage.view.Representations
                       if getattr(each, "Representation", "") == "Voxlume")
        fresh = both_backends(stage, display)
        keep(np.hstack([*edited, *fresh]), folder / "edited_and_fresh.png")
        assert min(map(psnr, edited, fresh)) > 60
        # The back ends find shadows by different methods.
        assert psnr(*edited) > (26 if display.VoxlumeShadows else 35)
        assert not OPENGL_ERROR.search(capfd.readouterr().err)
    finally:
        delete_everything()


def test_three_ranks_give_those_pictures(states):
    assert states
    printed = pvbatch(3, pathlib.Path(__file__).with_name("shoot_states.py"), *states,
                      timeout=100 + 60 * len(states))
    assert "ERR|" not in printed and not OPENGL_ERROR.search(printed)
    decibels = {state.parent.name: psnr(read_picture(state.with_name("serial.png")),
                                        read_picture(state.with_name("ranks.png")))
                for state in states}
    assert not {name: value for name, value in decibels.items() if value < 32}


def test_an_opengl_error_would_be_noticed(plain_stage, capfd, errors):
    plain_stage.alone(source(np.ones((4, 4, 4))))
    plain_stage.view.GetRenderWindow().MakeCurrent()
    library = ctypes.CDLL("libGL.so.1")
    library.glEnable(1)
    assert library.glGetError() and OPENGL_ERROR.search(capfd.readouterr().err)
    assert all("GL_INVALID_ENUM" in text for text in errors.take())  # ParaView 6.1 reports it too.
