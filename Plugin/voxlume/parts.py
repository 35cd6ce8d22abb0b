"""Isolate a structure, or take one away, by a point in it."""

from __future__ import annotations

import json
from typing import Any, Sequence

from paraview import simple

from voxlume._document import VoxlumeError
from voxlume.design import _ask, _layers_of
from voxlume.display import _set_function, function_of
from voxlume.function import TransferFunction


def _click(display: Any, action: str, point: Sequence[float], towards: Sequence[float] | None,
           layer: int, width: float = 1) -> dict[str, Any]:
    place: dict[str, Any] = dict(position=list(point))
    if towards is not None:
        hit = _ask(display, "pick", layer=layer, **{"from": list(point), "to": list(towards)})
        if "position" not in hit:
            raise VoxlumeError("nothing is visible along that ray")
        place = dict(position=hit["position"], inwards=hit["inwards"])
    answer = _ask(display, "isolate", action=action, layer=layer, width=width, **place)
    function = function_of(display)
    if function.layers:
        _layers_of(function, display)[layer]["features"] = answer["function"]["features"]
    else:
        function = TransferFunction.from_json(json.dumps(answer["function"]))
    _set_function(display, function.to_json())
    feature: dict[str, Any] = answer["function"]["features"][answer["feature"]]
    return feature


def isolate(display: Any, point: Sequence[float], towards: Sequence[float] | None = None, *,
            add: bool = False, width: float = 1, layer: int = 0) -> dict[str, Any]:
    """Show only the connected structure at a point of the world, and return its feature.

    With `towards` it takes what is visible on the line between the two points, as a click does.
    `add` keeps what is shown already. `width` widens or narrows the fitted ranges.
    """
    return _click(display, "add" if add else "only", point, towards, layer, width)


def remove(display: Any, point: Sequence[float], towards: Sequence[float] | None = None, *,
           layer: int = 0) -> None:
    """Take away the connected structure at a point. The arguments are those of `isolate`."""
    _click(display, "remove", point, towards, layer)


def _index_of(display: Any, name: str | None, layer: int) -> int:
    layers = _layers_of(function_of(display), display)
    if not 0 <= layer < len(layers):
        raise VoxlumeError(f"there is no layer {layer}; the display has {len(layers)}")
    features = layers[layer]["features"]
    for index in reversed(range(len(features))):
        feature = features[index]
        if feature.get("name") == name or (name is None and feature.get("visible", True)):
            return index
    names = ", ".join(each["name"] for each in features if "name" in each)
    raise VoxlumeError(f'no feature is named "{name}"; choose one of: {names}' if name else
                       "no feature is visible")


def size_of(display: Any, name: str | None = None, *, layer: int = 0) -> dict[str, float]:
    """The voxels and the volume of the feature of that name, or else of the last visible one."""
    return _ask(display, "size", feature=_index_of(display, name, layer), layer=layer)


def mask(display: Any, name: str | None = None, *, layer: int = 0) -> Any:
    """A FeatureMask filter that adds the array Mask, which is 1 in that feature's voxels."""
    index = _index_of(display, name, layer)
    document = _layers_of(function_of(display), display)[layer]
    alone = {**document, "voxlume": 1, "layers": None, "features": [
        {**document["features"][index], "visible": True}]}
    return simple.FeatureMask(
        Input=display.Input, ScalarArray=list(display.ColorArrayName),
        Function=TransferFunction().set(**alone).to_json(), Smoothing=display.VoxlumeSmoothing)
