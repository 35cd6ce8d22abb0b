"""What each release saved must open whole. The files in Testing/Compatibility never change."""

import json
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from paraview import servermanager, simple
from PIL import Image

import voxlume
from support import ROOT, fetch

RELEASES = sorted((ROOT / "Testing/Compatibility").glob("[0-9]*"))
OURS = {proxy.get("name") for path in ROOT.glob("Plugin/Proxies/*.xml*")
        for proxy in ElementTree.parse(path).iter("SourceProxy")}


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request, monkeypatch, errors):
    monkeypatch.chdir(request.param)  # The state names its files without a folder.
    simple.LoadState("everything.pvsm")
    # ParaView 6.1 says this of the number formats of any legend that an earlier ParaView saved.
    errors[:] = [text for text in errors if "is a printf format" not in text]
    view = simple.GetRenderViews()[-1]
    yield view
    simple.Delete(view)


def saved_values(proxy):
    return {item.get("name"): [element.get("value") for element in item.findall("Element")]
            for item in proxy.findall("Property") if item.find("Element") is not None}


def assert_holds(proxy, values):
    for name, saved in values.items():
        held = proxy.SMProxy.GetProperty(name)
        if not held.GetInformationOnly():
            found = [held.GetElement(i) for i in range(held.GetNumberOfElements())]
            assert found == (saved if held.IsA("vtkSMStringVectorProperty")
                             else pytest.approx([float(text) for text in saved])), name


def test_every_property_has_its_saved_value(release):
    state = ElementTree.parse("everything.pvsm").find("ServerManagerState")
    names = {item.get("id"): item.get("name")
             for item in state.find("ProxyCollection[@name='sources']")}
    seen = []
    for proxy in state.findall("Proxy"):
        values = saved_values(proxy)
        if proxy.get("type") in OURS:
            source = simple.FindSource(names[proxy.get("id")])
            assert_holds(source, values)
            data = fetch(source)
            assert (data.GetNumberOfRows() if data.IsA("vtkTable") else data.GetNumberOfPoints())
        elif values.get("Representation") == ["Voxlume"]:
            shown = proxy.find("Property[@name='Input']/Proxy").get("value")
            source = simple.FindSource(names[shown])
            assert_holds(servermanager.GetRepresentation(source, release),
                         {name: saved for name, saved in values.items() if "Voxlume" in name})
        else:
            continue
        seen.append(proxy.get("type"))
    assert len(set(seen)) >= 10 and seen.count("UniformGridRepresentation") == 2


def test_the_releases_use_every_filter_and_display_property(plain_stage, tmp_path):
    proxies = [proxy for folder in RELEASES for proxy in
               ElementTree.parse(folder / "everything.pvsm").findall("ServerManagerState/Proxy")]
    assert OURS <= {proxy.get("type") for proxy in proxies}
    simple.Show(simple.VoxlumePhantom(Resolution=8), plain_stage.view)
    simple.SaveState(str(tmp_path / "usual.pvsm"))
    state = ElementTree.parse(tmp_path / "usual.pvsm")
    usual, = (saved_values(proxy) for proxy in state.findall("ServerManagerState/Proxy")
              if proxy.get("type") == "UniformGridRepresentation")
    used = {name for proxy in proxies for name, saved in saved_values(proxy).items()
            if saved != usual.get(name)}
    assert not sorted({name for name in usual if name.startswith("Voxlume")} - used)


@pytest.mark.parametrize("release", RELEASES[:1], indirect=True)
def test_a_saved_skeleton_stays_until_the_user_asks_for_the_new_method(release):
    saved = simple.FindSource("CurveSkeleton1")
    settings = {name: saved.GetPropertyValue(name) for name in (
        "Input", "Threshold", "Pruning", "Smoothing", "FillCavities", "MinimumVoxels")}
    new = simple.CurveSkeleton(**settings)
    old = simple.CurveSkeleton(**settings, MethodVersion="0.1")
    assert new.MethodVersion == "0.2"
    assert fetch(saved).GetBounds() == fetch(old).GetBounds() != fetch(new).GetBounds()
    saved.MethodVersion = "0.2"
    assert fetch(saved).GetBounds() == fetch(new).GetBounds()


def test_the_state_and_the_document_give_the_saved_picture(release, tmp_path):
    def decibels():
        simple.SaveScreenshot(str(tmp_path / "now.png"), release, ImageResolution=[240, 120])
        now, then = (np.asarray(Image.open(path).convert("RGB")) / 255
                     for path in (tmp_path / "now.png", "everything.png"))
        return min(-10 * np.log10(np.mean(half ** 2) + 1e-12)
                   for half in np.split(now - then, 2, 1))

    # Each ParaView draws a legend in its own way.
    for shown in release.Representations:
        if shown.GetXMLName() == "ScalarBarWidgetRepresentation":
            shown.Visibility = 0
    assert decibels() > 40
    display = servermanager.GetRepresentation(simple.FindSource("path"), release)
    display.VoxlumeTransferFunction = ""
    assert decibels() < 30
    voxlume.load(display, "everything.voxlume.json")
    assert decibels() > 40
    voxlume.save(display, tmp_path / "again.voxlume.json")
    with open("everything.voxlume.json", "rb") as saved:
        assert json.loads((tmp_path / "again.voxlume.json").read_bytes()) == json.load(saved)
    simple.GetAnimationScene().GoToLast()
    assert display.VoxlumeTraversalProgress == 1
