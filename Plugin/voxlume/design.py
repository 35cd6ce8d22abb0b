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


def pick_label(display: Any, start: Sequence[float], end: Sequence[float]) -> tuple[int, str] | None:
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
    shown = _ask(display, "shown", layer=display.VoxlumeProbeLayer)["function"]
    function = function_of(display)
    if function.layers:
        _layers_of(function, display)[display.VoxlumeProbeLayer]["features"] = shown["features"]
        shown = function.document
    _set_function(display, json.dumps(shown))
    display.VoxlumeProbeFeature = "None"


def boundaries(display: Any) -> list[dict[str, Any]]:
    """Each boundary's materials, blur (sigma) and share of the area, from the outermost in."""
    return list(_ask(display, "suggest")["boundaries"])


def _suggestion(display: Any) -> TransferFunction:
    return TransferFunction.from_json(json.dumps(_ask(display, "suggest")["function"]))


def suggest(display: Any) -> TransferFunction:
    """Give the display one feature on each boundary between materials, and return the function."""
    function = _suggestion(display)
    _set_function(display, function.to_json())
    return function


def thumbnail(display: Any, function: TransferFunction | None = None, side: int = 128) -> Any:
    """A square PIL image of the display's volume under `function`, from the view's camera."""
    from PIL import Image

    text = str(function or function_of(display))
    pixels = bytes.fromhex(_ask(display, "thumbnail", function=text, side=side)["picture"])
    return Image.frombytes("RGBa", (side, side), pixels, "raw", "RGBa", 0, -1).convert("RGBA")


def gallery(display: Any, path: Path, side: int = 256, columns: int = 4) -> list[TransferFunction]:
    """Write a labelled sheet of the suggestion and of each of its features, and return those."""
    from PIL import Image, ImageDraw

    functions = [_suggestion(display)]
    labels = ["all"] + [feature["name"] for feature in functions[0].features]
    for feature in functions[0].features:
        functions.append(TransferFunction().set(features=[{**feature, "opacity": 0.9}]))
    columns = max(min(columns, len(functions)), 1)
    sheet = Image.new("RGB", (columns * side, -(-len(functions) // columns) * side), (15, 18, 23))
    own = display.VoxlumeTransferFunction, display.VoxlumeClassification[0]
    # A thumbnail is drawn on the display's axes, and a suggestion is for the default ones.
    _set_function(display, functions[0].to_json())
    try:
        pictures = [thumbnail(display, function, side) for function in functions]
    finally:
        display.VoxlumeTransferFunction, display.VoxlumeClassification = own
    for index, (picture, label) in enumerate(zip(pictures, labels)):
        left, top = index % columns * side, index // columns * side
        sheet.paste(picture, (left, top), picture)
        ImageDraw.Draw(sheet).text((left + 6, top + 4), f"{index}: {label}", fill="white")
    try:
        sheet.save(path)
    except (OSError, ValueError) as error:
        raise VoxlumeError(f"{path}: cannot write it: {error}") from error
    return functions
