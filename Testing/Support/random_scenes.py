"""Inputs, functions and display properties, drawn at random. Every input has the same arrays."""

import numpy as np
import paraview
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import voxlume
from support import blobs, box, coordinates, make_image

SIDE = 28
KINDS = ("bytes", "shorts", "gaps", "cells", "thick slices", "oblique", "mesh")


def one_of(random, *choices):
    return choices[random.integers(len(choices))]


def write_volume(kind, path):
    x, y, z = coordinates((SIDE,) * 3)
    density = blobs(SIDE)
    arrays = dict(
        Density=density.astype({"bytes": "u1", "shorts": "i2"}.get(kind, "f4")),
        Stain=np.roll(density, 4, 2)[::-1].astype("u2") * 30,
        PathDistance=(x + y / 2).astype("f4"), PathOffset=np.hypot(y - 13, z - 13).astype("f4"),
        Label=((density > 30) * (1 + (x > 12) + 2 * (z > 14))).astype("u1"),
        RGB=np.stack([2.5 * density, density * (1 + x / SIDE), density], -1).astype("u1"))
    if kind == "gaps":
        arrays["Density"][15:, :11, :11] = np.nan
    turn = Rotation.from_euler("xyz", [0.2, 0.1, 0.3]).as_matrix()
    writer = vtkXMLImageDataWriter()
    writer.SetDataModeToBinary()
    writer.SetFileName(str(path))
    writer.SetInputData(make_image(
        arrays, cells=kind == "cells", direction=turn if kind == "oblique" else None,
        spacing=(0.8, 0.8, 2) if kind == "thick slices" else (1, 1, 1)))
    writer.Write()


def open_volume(kind, folder):
    write_volume(kind, folder / f"{kind}.vti")
    volume = simple.XMLImageDataReader(FileName=[str(folder / f"{kind}.vti")])
    if kind == "mesh":
        volume = simple.Threshold(Input=volume, Scalars=["POINTS", "PathOffset"], LowerThreshold=0,
                                  UpperThreshold=12)
    return volume


def open_state(path):
    # On several ranks, ParaView 6.1 hangs while it reads any state as the client.
    on_server = dict(location=simple.servermanager.vtkPVSession.DATA_SERVER)
    simple.LoadState(str(path), **on_server if paraview.__version_full__ >= "5.13" else {})
    view, = simple.GetRenderViews()
    view.UseFXAA = 0  # A loaded view takes this from ParaView's settings.
    return view


def look_of(random):
    return dict(color=random.uniform(0.3, 1, 3), opacity=one_of(random, 0.1, 0.4, 0.9))


def features(random):
    low = random.uniform(15, 35)
    function = voxlume.TransferFunction(one_of(random, "maximum", "sum", "hls"))
    function.curve([(low, 0), (low + 20, 1)], **look_of(random), **one_of(
        random, {}, {}, dict(shade=False), dict(glow=0.3, highlight=2),
        dict(connected_to=[(12, 13, 12)])))
    if random.random() < 0.5:
        function.triangle(random.uniform(30, 70), 40, (1, 25), **look_of(random))
    return function


def random_function(random):
    function = one_of(
        random, features(random), features(random), features(random),
        voxlume.TransferFunction().set(features=None),
        voxlume.TransferFunction().labels(array="Label"),
        features(random).labels(array="Label", style="tint", opacity=0.6),
        box((25, None), opacity=0.5).set(array="RGB", data_color=True, background=[0, 0, 0]),
        features(random).axis(2, "curvature"))
    if random.random() < 0.3:
        function.focus(random.uniform(12, 20), [random.uniform(10, 16, 3)],
                       shape=one_of(random, "linear", "smooth"), outside=one_of(random, 0, 0.1))
    if random.random() < 0.3:
        function.traversal(box((30, None), **look_of(random)), length=10, falloff=4,
                           radial_falloff=one_of(random, None, 12),
                           style=one_of(random, "shaded", "volume"))
        function.set(cut_away=random.random() < 0.3)
    for _ in range(one_of(random, 0, 0, 0, 1, 2)):
        function.layer(array="Stain", window=(random.uniform(300, 1500), 3000), **look_of(random),
                       blend_mode=one_of(random, None, None, "maximum"))
    return dict(VoxlumeTransferFunction=function.to_json())


def random_sampling(random):
    return dict(VoxlumeBlendMode=one_of(random, *["Composite"] * 6, "Maximum", "Average"),
                VoxlumeInterpolation=one_of(random, "Linear", "Linear", "Nearest", "Cubic"),
                VoxlumeSmoothing=one_of(random, 0, 0, 0, 1),
                VoxlumeTraversalProgress=random.uniform(0.3, 0.7))


def random_light(random):
    def sometimes(value):
        return one_of(random, 0, 0, 0, value)

    # Ranks cannot composite light that is brighter than white, so it always rolls off.
    return dict(
        VoxlumeRollOff=1, VoxlumeShade=one_of(random, 0, 1, 1, 1),
        VoxlumeShadows=one_of(random, 0, 1), VoxlumeShadowSoftness=sometimes(0.5),
        VoxlumeLightKind=one_of(random, "Directional", "Directional", "Point"),
        VoxlumeLightDirection=[*random.uniform(-0.7, 0.7, 2), -1], VoxlumeSkyLight=sometimes(1),
        VoxlumeTranslucency=sometimes(0.5), VoxlumeLight2Intensity=sometimes(0.4),
        VoxlumeLight2Shadows=sometimes(1), VoxlumeSilhouettes=sometimes(0.5),
        VoxlumeGeometryReceivesShadows=sometimes(1))


def random_cuts(random):
    return dict(
        VoxlumeClip=one_of(random, 0, 1), VoxlumeClipOrigin=random.uniform(12, 16, 3).tolist(),
        VoxlumeClipNormal=random.normal(size=3).tolist(),
        VoxlumeSlabThickness=one_of(random, 0, 0, 8),
        VoxlumeSliceOpacity=one_of(random, 0, 0, 0.7), VoxlumeSliceTint=one_of(random, 0, 0.6),
        VoxlumeCrop=one_of(random, 0, 0, 1), VoxlumeCropBounds=[3, 30, 0, 19.5, 6.2, 60])


EDITS = (random_function, random_sampling, random_light, random_cuts)
