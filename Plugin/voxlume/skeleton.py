"""Colour a volume by its bones' measures, and fly along a path."""

from __future__ import annotations

from typing import Any

from paraview import servermanager, simple

from voxlume import _document
from voxlume._document import VoxlumeError
from voxlume.display import _find_array, _require_voxlume, _set_function, _update
from voxlume.presets import _presets


def _walk_of(display: Any) -> Any:
    _require_voxlume(display)
    walk = display.Input
    if walk.GetXMLName() != "SkeletonTraversal":
        raise VoxlumeError("the display must show a SkeletonTraversal, as voxlume.traverse makes")
    return walk


def _range_of(source: Any, name: str) -> list[float]:
    association, _ = _find_array(source, name)
    data = source.GetDataInformation().DataInformation
    array = data.GetArrayInformation(name, 1 if association == "CELLS" else 0)
    return list(array.GetComponentFiniteRange(0 if array.GetNumberOfComponents() == 1 else -1))


def _object_of(walk: Any, array: str | None, threshold: float | None) -> dict[str, Any]:
    """What the skeleton was made from, unless the caller knows better."""
    skeleton = walk.Skeleton
    if skeleton.GetXMLName() == "CurveSkeleton":
        array = array or skeleton.ScalarArray[1]
        if threshold is None:
            threshold = 0.5 if skeleton.ByLabel else skeleton.Threshold
    if array is None or threshold is None:
        raise VoxlumeError("the skeleton is no CurveSkeleton, so give the array and the threshold")
    return dict(array=array, threshold=float(threshold), range=_range_of(walk, array))


def color_by_measure(display: Any, measure: str, *, array: str | None = None,
                     threshold: float | None = None) -> None:
    """Show the object in the colours of a cell array of its skeleton, such as MeanRadius.

    The display must show a SkeletonTraversal. `array` and `threshold` say what the object is, and
    default to those of its CurveSkeleton.
    """
    walk = _walk_of(display)
    _update(display)
    measures = walk.Skeleton.CellData.keys()
    if measure not in measures:
        raise VoxlumeError(f'the skeleton has no "{measure}"; choose one of: {", ".join(measures)}')
    request = _object_of(walk, array, threshold)
    low, high = _range_of(walk.Skeleton, measure)
    if low > high:
        raise VoxlumeError(f'no bone has a value for "{measure}"')
    if measure not in walk.Measures:
        walk.Measures = [*walk.Measures, measure]
    _update(display)
    name = walk.ResultName + measure
    reached = _range_of(walk, name)
    preset = _presets(do="measure", measure=name, **request,
                      measure_range=reached if reached[0] <= reached[1] else [low, high])[0]
    simple.ColorBy(display, _find_array(walk, name))
    _set_function(display, preset.function.to_json())


def show_walls(display: Any, *, array: str | None = None, threshold: float | None = None) -> None:
    """Make the object clear and its surroundings opaque, to see it from inside.

    The arguments are those of `color_by_measure`.
    """
    walk = _walk_of(display)
    _update(display)
    request = _object_of(walk, array, threshold)
    function = _presets(do="walls", **request)[0].function
    simple.ColorBy(display, _find_array(walk, request["array"]))
    _set_function(display, function.to_json())


def fly_through(path: Any, view: Any = None, *, frames: int = 120, view_angle: float = 80,
                smoothing: float = 1) -> Any:
    """Give the view a camera track along polylines, or along a SkeletonTraversal's path.

    It replaces any camera track that the view has, and returns the new one.
    """
    _document.require_server()
    if not hasattr(path, "Port"):
        raise VoxlumeError("the path must be a source of polylines, or a SkeletonTraversal")
    view = view or simple.GetActiveViewOrCreate("RenderView")
    simple.GetAnimationScene()
    port = 1 if path.GetXMLName() == "SkeletonTraversal" else path.Port
    flight: Any = servermanager.CreateProxy("misc", "VoxlumeFlight")
    for name, value in (("Frames", frames), ("ViewAngle", view_angle), ("Smoothing", smoothing)):
        flight.GetProperty(name).SetElement(0, value)
    flight.UpdateVTKObjects()
    flight.GetProperty("Plan").SetElements3(path.GetGlobalID(), port, view.GetGlobalID())
    flight.UpdateVTKObjects()
    flight.UpdatePropertyInformation()
    _document.raise_error_of(flight)
    return simple.GetCameraTrack(view)
