"""Ask the data: probes, suggestions and thumbnails. They are computed where the data is."""

from __future__ import annotations

import json
from typing import Any, Sequence

from paraview import servermanager

from voxlume._document import Path, VoxlumeError
from voxlume.display import _require_voxlume, _set_function, _update, function_of, status
from voxlume.function import TransferFunction, _plain


def _ask(display: Any, ask: str, **keys: Any) -> dict[str, Any]:
    _require_voxlume(display)
    _update(display)
    proxy: Any = servermanager.CreateProxy("misc", "VoxlumeQuestion")
    proxy.GetProperty("Display").AddProxy(display.SMProxy)
    proxy.GetProperty("Question").SetElement(0, json.dumps(_plain({"ask": ask, **keys})))
    proxy.UpdateVTKObjects()
    proxy.UpdatePropertyInformation()
    answer: dict[str, Any] = json.loads(proxy.GetProperty("Answer").GetElement(0))
    proxy.GetProperty("Display").RemoveAllProxies()
    if "error" in answer:
        raise VoxlumeError(answer["error"].replace("line 1: ", ""))
    return answer


def _with_name(display: Any, answer: dict[str, Any]) -> dict[str, Any]:
    if "label" in answer:
        answer["label_name"] = function_of(display).label(answer["label"]).get("name", "")
    return answer


def probe(display: Any, position: Sequence[float], layer: int = 0) -> dict[str, Any]:
    """The three axes at a point of the world: values, medians, corners and data_position.

    In a layer with labels it has label and label_name too.
    """
    return _with_name(display, _ask(display, "probe", position=list(position), layer=layer))


def probe_line(display: Any, start: Sequence[float], end: Sequence[float],
               layer: int = 0) -> list[Any]:
    """The three axes at 512 points of a line, with None outside the volume."""
    ends = {"from": list(start), "to": list(end)}
    return list(_ask(display, "line", layer=layer, **ends)["values"])


def pick(display: Any, start: Sequence[float], end: Sequence[float]) -> list[float] | None:
    """The point of a ray that adds most to the picture, or None where it shows nothing."""
    return _ask(display, "pick", **{"from": list(start), "to": list(end)}).get("position")


def pick_label(display: Any, start: Sequence[float],
               end: Sequence[float]) -> tuple[int, str] | None:
    """The number and the name of the label that a ray shows, or None."""
    answer = _with_name(display, _ask(display, "pick", **{"from": list(start), "to": list(end)}))
    return (answer["label"], answer["label_name"]) if "label" in answer else None


def _layers_of(function: TransferFunction, display: Any) -> list[dict[str, Any]]:
    own = len(function.layers) < status(display)["layers"]
    return [function.document] * own + function.layers


def labels_of(display: Any, layer: int | None = None) -> list[dict[str, Any]]:
    """The labels that the data holds: id, name, voxels, color, opacity, visible and background.

    `layer` defaults to the first that has labels.
    """
    layers = _layers_of(function_of(display), display)
    if layer is None:
        layer = next((index for index, each in enumerate(layers) if "labels" in each), 0)
    present = _ask(display, "labels", layer=layer)["labels"]
    names = {each["id"]: each.get("name", "") for each in layers[layer]["labels"].get("table", [])}
    return [{**label, "name": names.get(label["id"], "")} for label in present]


def keep_probe(display: Any) -> None:
    """Make the feature that follows the probe a part of the function."""
    _require_voxlume(display)
    shown = _ask(display, "shown", layer=display.VoxlumeProbeLayer)["kept"]
    function = function_of(display)
    if function.layers:
        _layers_of(function, display)[display.VoxlumeProbeLayer]["features"] = shown["features"]
        shown = function.document
    _set_function(display, json.dumps(shown))
    display.VoxlumeProbeFeature = "None"


def boundaries(display: Any) -> list[dict[str, Any]]:
    """Each boundary's materials, blur (sigma) and share of the area, from the outermost in."""
    return list(_ask(display, "boundaries")["boundaries"])


def data_kind(display: Any) -> dict[str, str]:
    """The `kind` that Suggest takes the data for, and the `reason`. It changes nothing."""
    answer = _ask(display, "suggest")
    return {"kind": answer["kind"], "reason": answer["reason"]}


def suggest(display: Any, kind: str | None = None) -> TransferFunction:
    """Give the display a function and a smoothing that suit its data, and return the function.

    `kind` overrules the judgement: ct, mri, fluorescence, labels, photograph, signed, decades or
    smooth. A suggestion that the data refuses leaves the display as it was.
    """
    _require_voxlume(display)
    before = _look_of(display)
    question = dict(kind=kind.lower() if isinstance(kind, str) else kind)
    try:
        try:
            answer = _ask(display, "suggest", **question)
        except VoxlumeError:
            # The data may have refused the present function, which is about to be replaced.
            _restore(display, dict(VoxlumeTransferFunction="", VoxlumeSmoothing=0))
            answer = _ask(display, "suggest", **question)
        function = TransferFunction.from_json(json.dumps(answer["function"]))
        _set_function(display, function.to_json())
        display.VoxlumeSmoothing = answer["properties"]["VoxlumeSmoothing"]
        _ask(display, "axes")
    except VoxlumeError:
        _restore(display, before)
        raise
    return function


def _look_of(display: Any) -> dict[str, Any]:
    return dict(VoxlumeTransferFunction=display.VoxlumeTransferFunction,
                VoxlumeClassification=display.VoxlumeClassification[0],
                VoxlumeSmoothing=display.VoxlumeSmoothing)


def _restore(display: Any, look: dict[str, Any]) -> None:
    for name, value in look.items():
        setattr(display, name, value)


def _check_or_restore(display: Any, look: dict[str, Any]) -> None:
    """Raise, and go back to `look`, if the data refuses what the display has now."""
    try:
        _ask(display, "axes")
    except VoxlumeError:
        _restore(display, look)
        raise


def thumbnail(display: Any, function: TransferFunction | None = None, side: int = 128) -> Any:
    """A square PIL image of the display's volume under `function`, from the view's camera."""
    from PIL import Image

    text = str(function or function_of(display))
    pixels = bytes.fromhex(_ask(display, "thumbnail", function=text, side=side)["picture"])
    return Image.frombytes("RGBa", (side, side), pixels, "raw", "RGBa", 0, -1).convert("RGBA")


def _parts_of(whole: TransferFunction) -> list[tuple[str, TransferFunction]]:
    """The function, and then each of its features or layers alone, with their names."""
    parts = [("all", whole)]
    for feature in whole.document.get("features", []):
        alone = TransferFunction().set(**{**whole.document,
                                          "features": [{**feature, "opacity": 0.9}]})
        parts.append((feature["name"], alone))
    for layer in whole.layers:
        layers = [{**each, "solo": each is layer} for each in whole.layers]
        parts.append((f"{layer['array']} {layer.get('component', '')}",
                      TransferFunction().set(layers=layers)))
    return parts


def gallery(display: Any, path: Path, side: int = 256, columns: int = 4) -> list[TransferFunction]:
    """Write a labelled sheet of the suggestion and of each of its features, and return those."""
    from PIL import Image, ImageDraw

    before = _look_of(display)
    try:
        # A thumbnail is drawn on the display's axes and arrays, so it must have the suggestion's.
        parts = _parts_of(suggest(display))
        pictures = [thumbnail(display, function, side) for _, function in parts]
    finally:
        _restore(display, before)
    labels, functions = [label for label, _ in parts], [function for _, function in parts]
    columns = max(min(columns, len(functions)), 1)
    sheet = Image.new("RGB", (columns * side, -(-len(functions) // columns) * side), (15, 18, 23))
    for index, (picture, label) in enumerate(zip(pictures, labels)):
        left, top = index % columns * side, index // columns * side
        sheet.paste(picture, (left, top), picture)
        ImageDraw.Draw(sheet).text((left + 6, top + 4), f"{index}: {label}", fill="white")
    try:
        sheet.save(path)
    except (OSError, ValueError) as error:
        raise VoxlumeError(f"{path}: cannot write it: {error}") from error
    return functions
