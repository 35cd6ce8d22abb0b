"""From a volume and a threshold to a traversal that plays."""

from __future__ import annotations

import math
from typing import Any, Sequence

from paraview import servermanager, simple

from voxlume._document import VoxlumeError
from voxlume.display import _find_array, _require_voxlume, show
from voxlume.presets import _presets


def animate(display: Any, frames: int = 60) -> Any:
    """Run the display's traversals from start to end over the animation. Returns the track."""
    _require_voxlume(display)
    track = simple.GetAnimationTrack("VoxlumeTraversalProgress", 0, display)
    manager = servermanager.ProxyManager().SMProxyManager
    for earlier in list(track.KeyFrames):
        manager.UnRegisterProxy(earlier.SMProxy)
    track.KeyFrames = [simple.CompositeKeyFrame(KeyTime=end, KeyValues=[end]) for end in (0, 1)]
    for key in track.KeyFrames:
        # A state file holds only what is registered.
        if not manager.GetProxyName("animation", key.SMProxy):
            manager.RegisterProxy("animation", key.SMProxy)
    scene = simple.GetAnimationScene()
    if scene.PlayMode == "Sequence":
        scene.NumberOfFrames = frames
    display.VoxlumeTraversalFrames = frames
    return track


def traverse(source: Any, threshold: float, *, start: Sequence[float] | None = None,
             array: str | None = None, color: Sequence[float] | None = None,
             view: Any = None, frames: int = 60, **motion: Any) -> Any:
    """Fill what lies at or above `threshold` along its skeleton. Returns the display.

    Without `start` the walk begins at the thickest point. `motion` holds keys of a traversal, such
    as length or loop. GetAnimationScene().Play() and SaveAnimation then play it.
    """
    if start is not None and len(start) != 3:
        raise VoxlumeError(f"start takes three numbers, and has {len(start)}")
    source.UpdatePipeline()
    skeleton = simple.CurveSkeleton(Input=source, Threshold=threshold)
    try:
        if array is not None:
            skeleton.ScalarArray = _find_array(source, array)
        association, name = skeleton.ScalarArray
        arrays = source.CellData if association == "CELLS" else source.PointData
        if name not in arrays.keys():
            raise VoxlumeError("the source has no array to threshold")
        if association == "CELLS" and any(key[:3] != "vtk" for key in source.PointData.keys()):
            raise VoxlumeError(f'"{name}" is cell data beside point data; '
                               "apply CellDatatoPointData first")
        low, high = arrays[name].GetRange(-1)
        if not threshold <= high:
            raise VoxlumeError(f'nothing reaches {threshold}; "{name}" ends at {high:g}')
        if not math.isfinite(threshold + low + high):
            raise VoxlumeError(f'the threshold and the range of "{name}" must be finite')
        flow = _presets(do="flow", threshold=float(threshold), range=[low, high])[0].function
        if color is not None:
            flow.document["traversals"][0]["features"][0]["color"] = color
        flow.document["traversals"][0].update(motion)
        function = flow.to_json()
    except VoxlumeError:
        simple.Delete(skeleton)
        raise
    path = simple.SkeletonTraversal(Input=source, Skeleton=skeleton, AutomaticStart=start is None)
    if start is not None:
        path.Start = list(start)
    view = view or simple.GetActiveViewOrCreate("RenderView")
    simple.Hide(source, view)
    display = show(path, function, view=view, array=name)
    animate(display, frames)
    return display
