"""Looks: a display's light, interpolation and quality, in one call."""

from __future__ import annotations

from typing import Any

from voxlume import _document
from voxlume._document import VoxlumeError
from voxlume.display import _require_voxlume


def _looks() -> dict[str, dict[str, list[float]]]:
    return {look["name"]: look["properties"]
            for look in _document.serve_presets(dict(do="looks"))["presets"]}


def look_names() -> list[str]:
    return list(_looks())


def apply_look(display: Any, name: str) -> None:
    """Set the light and the quality of a look, such as Studio. The function stays as it is."""
    _require_voxlume(display)
    looks = _looks()
    chosen = [look for own, look in looks.items() if own.lower() == str(name).lower()]
    if not chosen:
        raise VoxlumeError(f'there is no look "{name}"; choose one of: {", ".join(looks)}')
    for key, numbers in chosen[0].items():
        whole = display.SMProxy.GetProperty(key).IsA("vtkSMIntVectorProperty")
        setattr(display, key, int(numbers[0]) if whole else numbers)
