"""Help in ParaView itself, and the manual's own consistency."""

import json
import re
import xml.etree.ElementTree as ElementTree

import pytest
from paraview import servermanager

import voxlume
from support import ROOT


def properties_by_proxy():
    for path in ROOT.glob("Plugin/Proxies/*.xml*"):
        for group in ElementTree.parse(path).iter("ProxyGroup"):
            for proxy in group:
                names = [item.get("name") for item in proxy if item.tag.endswith("Property")]
                if proxy.tag == "SourceProxy":
                    yield group.get("name"), proxy.get("name"), names
                elif proxy.get("name") == "VoxlumeRepresentation":
                    yield (group.get("name"), "UniformGridRepresentation",
                           [name for name in names if name.startswith("Voxlume")])


def test_every_filter_and_property_has_help():
    manager, lacking, count = servermanager.ProxyManager(), [], 0
    for group, name, properties in properties_by_proxy():
        proxy = manager.GetPrototypeProxy(group, name)
        if group != "representations":
            assert proxy.GetDocumentation().GetShortHelp(), name
        for key in [None, *properties]:
            words = (proxy.GetProperty(key) if key else proxy).GetDocumentation()
            count += 1
            if not words or len((words.GetDescription() or "").split()) < 2:
                lacking.append((name, key))
    assert count > 100 and not lacking


def test_the_manual_has_no_broken_link():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([^)"#]*)#?([^)"]*)',
                                         page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text(), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
                                  for title in titles], (page.name, anchor)


def manual(*pages):
    return "".join((ROOT / "docs" / f"{page}.md").read_text() for page in pages)


def choices_after(document):
    """The words that the parser lists when it refuses a document."""
    with pytest.raises(voxlume.VoxlumeError) as refusal:
        voxlume.TransferFunction.from_json(json.dumps({"voxlume": 1, **document}))
    return re.findall(r"\w+", str(refusal.value).rsplit(": ", 1)[1])


def test_the_manual_names_every_shape_key_and_quantity():
    shapes = choices_after({"features": [{"shape": "?"}]})
    keys = {key for shape in shapes
            for key in choices_after({"features": [{"shape": shape, "?": 0}]})}
    words = {*shapes, *keys, *choices_after({"axes": [{"quantity": "?"}]}),
             *choices_after({"?": 0})}
    text = manual("document", "multivariate")
    assert len(words) > 50 and not [word for word in words if f"`{word}`" not in text]


def test_the_manual_names_every_property():
    text, lacking = manual("rendering", "light", "filters", "files"), []
    for group, name, properties in properties_by_proxy():
        proxy = servermanager.ProxyManager().GetPrototypeProxy(group, name)
        for key in properties:
            found = proxy.GetProperty(key)
            for_users = not (found.GetInformationOnly() or found.GetIsInternal() or key == "Input"
                             or found.GetClassName() == "vtkSMProperty")
            word = key[len("Voxlume"):] if key.startswith("Voxlume") else key
            if for_users and not re.search(rf"\b(Voxlume)?{word}\b", text):
                lacking.append(key)
    assert not lacking
    assert not re.findall(r"^\|.*\| *\|$", manual("rendering", "light", "filters", "document",
                                                  "traversals"), re.M)
