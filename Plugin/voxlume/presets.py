"""Presets: our own, the user's library, and those of 3D Slicer and ParaView."""

from __future__ import annotations

import dataclasses
import json
import pathlib
import warnings
from typing import Any

from voxlume import _document
from voxlume._document import Path, VoxlumeError
from voxlume.design import _ask, _check_or_restore, _look_of
from voxlume.display import _require_voxlume, _set_function, function_of, status
from voxlume.function import TransferFunction


@dataclasses.dataclass
class Preset:
    name: str
    function: TransferFunction
    properties: dict[str, float]  # of the display, such as its lighting

    def apply(self, display: Any) -> None:
        _require_voxlume(display)
        _set_function(display, self.function.to_json())
        for name, value in self.properties.items():
            setattr(display, name, value)


def _presets(**request: Any) -> list[Preset]:
    return [Preset(entry["name"], TransferFunction.from_json(json.dumps(entry["function"])),
                   entry["properties"]) for entry in _document.serve_presets(request)["presets"]]


def _value_range(display: Any) -> list[float]:
    state = status(display)
    if not state["axis_ranges"]:
        raise VoxlumeError(state["error"])
    return list(state["axis_ranges"][0])


def library() -> pathlib.Path:
    """The folder of the user's own presets. Each .voxlume.json in it is one."""
    return pathlib.Path(_document.serve_presets(dict(do="library"))["folder"])


def import_presets(path: Path) -> list[Preset]:
    """Those in Slicer's .vp, .vp.json or presets.xml, in ParaView's JSON or in a .voxlume.json."""
    return _presets(do="import", path=_document.file_name(path))


def air_and_water(display: Any) -> dict[str, Any]:
    """Where a CT has them: air, water, found, hounsfield, and a note that says it in words."""
    return _ask(display, "water")


def _fitted_to_ct(display: Any) -> dict[str, float]:
    scale = air_and_water(display)
    if not scale["hounsfield"]:
        warnings.warn(scale["note"], stacklevel=3)
    return dict(offset=scale["water"], unit=(scale["water"] - scale["air"]) / 1000)


def apply_preset(display: Any, name: str, offset: float | None = None, shift: float = 0) -> None:
    """Apply one of our presets or the user's, moved by `shift` along the value axis.

    A CT preset finds the data's air and water, and warns if they are not 1000 apart. With `offset`
    it takes the data for Hounsfield units plus that.
    """
    own = library() / f"{name}.voxlume.json"
    if own.is_file():
        _presets(do="import", path=_document.file_name(own), shift=shift)[0].apply(display)
        return
    names = [each.lower() for each in preset_names()]
    if name.lower() not in names[:len(_presets(do="builtin"))]:
        choices = ", ".join(preset_names())
        raise VoxlumeError(f'there is no preset "{name}"; choose one of: {choices}')
    is_ct = name.lower().startswith("ct ")
    place = _fitted_to_ct(display) if is_ct and offset is None else dict(offset=offset or 0)
    found = _presets(do="builtin", range=_value_range(display), shift=shift, **place)
    before = _look_of(display)
    found[names.index(name.lower())].apply(display)
    _check_or_restore(display, before)


def preset_names() -> list[str]:
    own = sorted(path.name[:-len(".voxlume.json")] for path in library().glob("*.voxlume.json"))
    return [preset.name for preset in _presets(do="builtin")] + own


def export_preset(display: Any, path: Path) -> list[str]:
    """Write the function in 1D as .vp, .vp.json or ParaView's .json. Returns what is lost."""
    return list(_document.serve_presets(dict(
        do="export", path=_document.file_name(path), function=function_of(display).to_json(),
        range=_value_range(display), material=status(display)["material"]))["lost"])
