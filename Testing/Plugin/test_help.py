"""Help in ParaView itself, and the manual's own consistency."""

import re
import xml.etree.ElementTree as ElementTree

from paraview import servermanager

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
