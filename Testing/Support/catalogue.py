"""The sources and filters that the plugin's XML declares, and what each takes."""

import xml.etree.ElementTree

import tifffile

from support import ROOT, blobs

NEEDS = {"PhotographicOpacity": "RGB", "MultivariateGradient": "Multivariate"}
# The filters that take lines: beside a volume, under this name, or alone.
LINES_AS = {"SkeletonTraversal": "Skeleton", "SkeletonPose": "Skeleton",
            "StraightenedVolume": "Path", "PathFrames": "Input", "SkeletonSummary": "Input"}


def our_proxies():
    """Group, name and label of those that are in the menus."""
    found = [(group.get("name"), proxy.get("name"), proxy.get("label"))
             for path in sorted((ROOT / "Plugin").rglob("Voxlume*.xml"))
             for group in xml.etree.ElementTree.parse(path).getroot()
             for proxy in group.findall("SourceProxy")
             if proxy.find("Hints/ShowInMenu") is not None]
    assert len(found) >= 10
    return found


def sample_file(folder):
    tifffile.imwrite(folder / "blobs.tif", blobs().astype("u1"))
    return str(folder / "blobs.tif")
