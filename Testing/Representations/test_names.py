"""Names come from other people's files. They stay text wherever they go."""

import csv
import json

import numpy as np
import pytest
from paraview import simple, smstate
from vtkmodules.vtkRenderingCore import vtkTextRenderer

import voxlume
from support import Stage, blobs, box, delete_everything, source

NAMES = [r"C:\new", "two\nlines", '"""; raise SystemExit; """', "it's <b>&amp;</b>",
         r"$\frac$ or $1", "left|right", "%s%n{0}", "=1+1", "\x07ü\\"]


def named_features():
    function = voxlume.TransferFunction()
    for index, name in enumerate(NAMES):
        function.box((10 * index + 5, 10 * index + 15), name=name, color=(1, index / 9, 0))
    return function


def show_with_legend(stage, function):
    display = stage.show(simple.VoxlumePhantom(Resolution=16), function, array="Density")
    display.SetScalarBarVisibility(stage.view, True)
    stage.look()
    stage.picture()
    return display


@pytest.mark.parametrize("kind", ["py", "pvsm"])
def test_a_state_keeps_every_name(tmp_path, kind):
    legend = list(show_with_legend(Stage(), named_features()).LookupTable.Annotations)
    script = smstate.get_state()
    simple.SaveState(str(tmp_path / "names.pvsm"))
    delete_everything()
    if kind == "py":
        exec(script, {})
    else:
        simple.LoadState(str(tmp_path / "names.pvsm"))
    display, = (each for each in simple.GetRepresentations().values()
                if getattr(each, "Representation", "") == "Voxlume")
    features = json.loads(display.VoxlumeTransferFunction)["features"]
    assert [feature["name"] for feature in features] == NAMES
    assert list(display.LookupTable.Annotations) == legend
    delete_everything()


def test_the_legend_takes_no_name_for_a_formula_or_a_table(plain_stage):
    shown = show_with_legend(plain_stage, named_features()).LookupTable.Annotations[1::2]
    renderer = vtkTextRenderer.GetInstance()
    assert renderer.DetectBackend(NAMES[4]) == renderer.MathText
    assert [renderer.DetectBackend(name) for name in shown] == [renderer.FreeType] * len(NAMES)
    assert shown[1] == "two lines" and shown[2:4] == NAMES[2:4] and shown[6:8] == NAMES[6:8]


def test_names_pass_from_a_table_to_the_labels_and_through_a_file(plain_stage, tmp_path):
    names = [name for name in NAMES if "\n" not in name]
    with open(tmp_path / "table.csv", "w", encoding="utf-8", newline="") as table:
        csv.writer(table).writerows([["LabelValue", "Name", "Color_R", "Color_G", "Color_B"],
                                     *([id, name, 9, 9, 9] for id, name in enumerate(names, 1))])
    volume = source(np.arange(64, dtype="u1").reshape(4, 4, 4) % (len(names) + 1))
    display = plain_stage.show(volume, voxlume.TransferFunction().labels(tmp_path / "table.csv"))
    voxlume.save(display, tmp_path / "names.voxlume.json")
    plain_stage.show(volume, box())
    voxlume.load(display, tmp_path / "names.voxlume.json")
    assert [label["name"] for label in voxlume.labels_of(display)[1:]] == names


def test_the_csv_of_a_skeleton_holds_no_name_from_its_input(tmp_path):
    skeleton = simple.CurveSkeleton(Input=source({"=1+1": blobs()}), Threshold=30)
    simple.SaveData(str(tmp_path / "summary.csv"), simple.SkeletonSummary(skeleton))
    header, *rows = csv.reader((tmp_path / "summary.csv").read_text().splitlines())
    assert rows and all(name.isalpha() for name in header)
    assert np.array(rows, float).shape[1] == len(header)
