"""The Layers and Labels pages."""

import numpy as np
from paraview import simple, smtrace

import voxlume
from qt import QPoint, QtCore, QtWidgets
from support import coordinates, source


def balls(count):
    x, y, z = coordinates((20, 20, 16 * count))
    return [np.sqrt((x - 16 * k - 8) ** 2 + (y - 10) ** 2 + (z - 10) ** 2) < 6
            for k in range(count)]


def cell(view, row, column, tick=False):
    box = view.visualRect(view.model().index(row, column))
    return view.viewport().mapToGlobal(QPoint(box.left() + 9, box.center().y())
                                       if tick else box.center())


def lit(user, count):
    user.view.CameraParallelProjection, user.view.CameraParallelScale = 1, 8 * count
    row = user.picture()[150]
    return [row[(300 * k + 150) // count].max() > 100 for k in range(count)]


def test_channels_become_layers_that_the_plot_edits(user):
    stains = np.stack([(k + 1) * 900 * ball for k, ball in enumerate(balls(4))], -1).astype("u2")
    user.show(source(stains), page="Layers", direction=(0, -1, 0))
    user.click("VoxlumeSplitChannels")
    layers = user.find("VoxlumeLayers")
    assert layers.topLevelItemCount() == 4 and lit(user, 4) == [1, 1, 1, 1]
    user.click(cell(layers, 1, 0, tick=True))
    assert lit(user, 4) == [1, 0, 1, 1]
    user.click(cell(layers, 2, 1, tick=True))
    user.key("ctrl+z")
    assert lit(user, 4) == [1, 0, 1, 1]

    user.click(cell(layers, 3, 1, tick=True))
    assert lit(user, 4) == [0, 0, 0, 1]
    user.click(cell(layers, 3, 2))
    user.enter("opacity", "0.5")
    user.screenshot("editor_layers")
    user.tab("VoxlumePages", "Features")
    user.enter("opacity", "0.25")
    edited = user.document["layers"]
    assert edited[3]["opacity"] == 0.5
    assert [layer["features"][0].get("opacity") for layer in edited] == [None, None, None, 0.25]


def test_labels_are_listed_searched_hidden_and_named_by_a_click(user):
    ids = [7, 300, 4000000000]
    volume = source(sum(id * ball for id, ball in zip(ids, balls(3))).astype("u4"))
    names = [dict(id=id, name=name) for id, name in zip(ids, ("liver", "left lung", "right lung"))]
    user.show(volume, voxlume.TransferFunction().labels(names), page="Labels", direction=(0, -1, 0))
    rows = user.find("VoxlumeLabels")
    assert rows.model().rowCount() == 4
    user.enter("VoxlumeLabelSearch", "LUNG")
    assert rows.model().rowCount() == 2
    user.click("VoxlumeOnlyLabels")
    assert lit(user, 3) == [0, 1, 1]
    user.click(user.in_view((40, 10, 10)))
    assert user.find("VoxlumeMessage").text() == "Label 4000000000: right lung"
    user.screenshot("editor_labels")
    user.click("VoxlumeHideLabels")
    assert lit(user, 3) == [0, 1, 0]
    user.find("VoxlumeLabelSearch").clear()


def test_names_stay_text_in_the_editor_and_its_trace(user):
    markup, names = "<h1>big</h1>", [r"C:\new", 'two\nlines """']
    table = [dict(id=id, name=name) for id, name in enumerate(names, 1)]
    function = voxlume.TransferFunction().box(name=markup).axis(0, array=markup).labels(table)
    user.show(source({markup: (balls(2)[0] + 2 * balls(2)[1]).astype("u1")}), function)
    user.tab("VoxlumePages", "Probe")
    naming = [label for label in user.editor.findChildren(QtWidgets.QLabel)
              if markup in label.text()]
    assert {label.textFormat() for label in naming} == {QtCore.Qt.TextFormat.PlainText}
    assert not any(markup in widget.toolTip()
                   for widget in user.editor.findChildren(QtWidgets.QWidget))

    user.tab("VoxlumePages", "Labels")
    smtrace.start_trace()
    user.click("VoxlumeHideLabels")
    trace, edited = smtrace.stop_trace(), user.document
    user.display.VoxlumeTransferFunction = ""
    exec(trace.split("#====")[0], {})
    assert user.document == edited
    assert [label["name"] for label in edited["labels"]["table"] if label["id"]] == names


def test_a_look_is_one_choice_and_one_undo_step(user):
    user.show(simple.VoxlumePhantom(Resolution=32))
    looks, plain = user.find("VoxlumeLook"), user.picture()
    assert looks.currentText() == "Plain"
    user.choose("VoxlumeLook", "Studio")
    assert user.display.VoxlumeSkyLight == 1 and user.display.VoxlumeShadows
    user.key("ctrl+z")
    user.until(lambda: looks.currentText() == "Plain")
    assert user.display.VoxlumeSkyLight == 0 and not user.display.VoxlumeShadows
    user.choose("VoxlumeLook", "Studio")
    assert abs(user.picture() - plain).max() > 30
