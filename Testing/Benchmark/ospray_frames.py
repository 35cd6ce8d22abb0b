"""Times OSPRay 3 on one scene, and prints the seconds of its frames as JSON.

It runs in a process of its own, since OSPRay brings its own copy of libraries that ParaView has.
The arguments are the library and a folder with scene.json and voxels.npy.
"""

import ctypes
import json
import math
import pathlib
import sys
import time
from typing import Any

import numpy as np

# The numbers of OSPRay's types.
BOOL, UCHAR, INT, UINT, FLOAT, VEC3F, BOX1F = 250, 2500, 4000, 4500, 6000, 6002, 10000
DATA, INSTANCE, LIGHT, FUNCTION, MODEL = (0x8000000 + n for n in (100, 108, 109, 113, 115))
RGBA8, COLOR, FINISHED = 1, 1, 100000
STORED_AS: dict[int, Any] = {BOOL: np.uint8, INT: np.int32, UINT: np.uint32, FLOAT: np.float32,
                             VEC3F: np.float32, BOX1F: np.float32}


class Ospray:
    def __init__(self, path: str) -> None:
        self.library, self.borrowed = ctypes.CDLL(path), list[Any]()
        if self.library.ospInit(None, None) != 0:
            sys.exit("OSPRay did not start")

    def call(self, name: str, *arguments: Any) -> ctypes.c_void_p:
        function = getattr(self.library, "osp" + name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    def commit(self, handle: ctypes.c_void_p, **parameters: tuple[int, Any]) -> ctypes.c_void_p:
        for name, (kind, value) in parameters.items():
            held = np.array(value, STORED_AS[kind]) if kind in STORED_AS else np.array(value.value)
            self.call("SetParam", handle, name.encode(), kind, ctypes.c_void_p(held.ctypes.data))
        self.call("Commit", handle)
        return handle

    def data(self, kind: int, array: Any, shape: tuple[int, ...] = ()) -> tuple[int, Any]:
        self.borrowed.append(array)
        counts = [*(shape or [len(array)]), 1, 1][:3]
        sizes = [ctypes.c_int64(number) for count in counts for number in (count, 0)]
        return DATA, self.commit(self.call("NewSharedData", ctypes.c_void_p(array.ctypes.data),
                                           kind, *sizes, None, None))

    def list_of(self, kind: int, *handles: ctypes.c_void_p) -> tuple[int, Any]:
        return self.data(kind, np.array([handle.value for handle in handles], np.uint64))


def make_world(osp: Ospray, scene: dict[str, Any], voxels: Any) -> ctypes.c_void_p:
    volume = osp.commit(osp.call("NewVolume", b"structuredRegular"),
                        data=osp.data(UCHAR, voxels, voxels.shape[::-1]),
                        gridOrigin=(VEC3F, scene["origin"]), gridSpacing=(VEC3F, scene["spacing"]))
    # OSPRay's table holds extinctions, as fractions of the density scale.
    extinction = -np.log1p(-np.array(scene["opacities"], np.float32))
    density = max(extinction.max(), 1)
    function = osp.commit(osp.call("NewTransferFunction", b"piecewiseLinear"),
                          color=osp.data(VEC3F, np.array(scene["colors"], np.float32)),
                          opacity=osp.data(FLOAT, extinction / np.float32(density)),
                          value=(BOX1F, [0, 255]))
    model = osp.commit(osp.call("NewVolumetricModel", volume), densityScale=(FLOAT, density),
                       transferFunction=(FUNCTION, function), gradientShadingScale=(FLOAT, 1))
    group = osp.commit(osp.call("NewGroup"), volume=osp.list_of(MODEL, model))
    ahead = np.subtract(scene["focus"], scene["positions"][0])
    lights = [osp.commit(osp.call("NewLight", b"distant"), direction=(VEC3F, ahead),
                         intensity=(FLOAT, 0.8 * math.pi), visible=(BOOL, 0)),
              osp.commit(osp.call("NewLight", b"ambient"), intensity=(FLOAT, 0.2),
                         visible=(BOOL, 0))]
    if scene["path_samples"]:
        lights = [osp.commit(osp.call("NewLight", b"ambient"), visible=(BOOL, 0))]
    return osp.commit(osp.call("NewWorld"), light=osp.list_of(LIGHT, *lights),
                      instance=osp.list_of(INSTANCE, osp.commit(osp.call("NewInstance", group))))


def main() -> None:
    osp, folder = Ospray(sys.argv[1]), pathlib.Path(sys.argv[2])
    scene, voxels = json.loads((folder / "scene.json").read_text()), np.load(folder / "voxels.npy")
    (width, height), times, start = scene["size"], [], time.perf_counter()
    world = make_world(osp, scene, voxels)
    renderer = osp.call("NewRenderer", b"pathtracer" if scene["path_samples"] else b"scivis")
    camera = osp.call("NewCamera", b"perspective")
    frame = osp.call("NewFrameBuffer", width, height, RGBA8, COLOR)
    for position in scene["positions"][:2 if scene["path_samples"] else None]:
        ahead = np.subtract(scene["focus"], position)
        osp.commit(camera, position=(VEC3F, position), direction=(VEC3F, ahead),
                   up=(VEC3F, scene["up"]), fovy=(FLOAT, 30), aspect=(FLOAT, width / height))
        # OSPRay counts its samples along a ray's main axis, and we along the ray.
        in_voxels = np.abs(ahead / scene["spacing"])
        rate = scene["samples"] * np.linalg.norm(in_voxels) / in_voxels.max()
        osp.commit(renderer, volumeSamplingRate=(FLOAT, rate), aoSamples=(INT, 0),
                   minContribution=(FLOAT, 1 / 255), pixelFilter=(UINT, 0),
                   pixelSamples=(INT, scene["path_samples"] or 1))
        osp.call("Wait", osp.call("RenderFrame", frame, renderer, camera, world), FINISHED)
        pixels = osp.call("MapFrameBuffer", frame, COLOR)
        rgba = np.frombuffer(ctypes.string_at(pixels, 4 * width * height), np.uint8).reshape(-1, 4)
        osp.call("UnmapFrameBuffer", pixels, frame)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            np.save(folder / "rgba.npy", rgba)
        start = time.perf_counter()
    print(json.dumps(times))


if __name__ == "__main__":
    main()
