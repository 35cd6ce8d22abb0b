"""A builder for transfer function documents. Positions are in data units."""

from __future__ import annotations

import json
import math
import os
from typing import Any, Mapping, Optional, Sequence, Union, cast

from voxlume import _document

Range = Optional[Sequence[Optional[float]]]
Points = Sequence[Sequence[float]]
Table = Union[_document.Path, Sequence[Mapping[str, Any]]]

_DEFAULT_QUANTITIES = ("value", "gradient", "second_derivative")


def _plain(value: Any) -> Any:
    """NumPy numbers, arrays and tuples as JSON's own types; an infinite bound is an open one."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and math.isinf(value) else value


def _layout(value: Any, depth: int = 0) -> str:
    """JSON with one line for each key, or for each row of a long table."""
    flat = json.dumps(value, ensure_ascii=False)
    if not isinstance(value, (dict, list)) or (depth > 0 and len(flat) + 2 * depth < 90):
        return flat
    if isinstance(value, dict):
        brackets = "{}"
        items = [f"{json.dumps(key)}: {_layout(item, depth + 1)}" for key, item in value.items()]
    else:
        brackets = "[]"
        items = [_layout(item, depth + 1) for item in value]
    body = ",\n".join("  " * (depth + 1) + item for item in items)
    return f"{brackets[0]}\n{body}\n{'  ' * depth}{brackets[1]}"


def read_labels(path: _document.Path) -> list[dict[str, Any]]:
    """The labels in a colour table of ITK-SNAP, 3D Slicer or FreeSurfer."""
    return list(_document.serve_presets(dict(do="labels",
                                             path=_document.file_name(path)))["labels"])


class TransferFunction:
    """Features over up to three axes: by default the value, f' and f''.

    Each method adds to the function and returns it, so calls chain. Every shape also takes name,
    color, colors, opacity, emphasis, shade, highlight, glow, visible and ranges, as
    docs/document.md describes them.
    """

    def __init__(self, combine: str | None = None) -> None:
        self.document: dict[str, Any] = _plain({"voxlume": 1, "combine": combine, "features": []})

    @classmethod
    def from_json(cls, text: str) -> TransferFunction:
        function = cls()
        text = _document.checked(text).lstrip("\ufeff")
        function.document = json.loads(text) if text.strip() else {"voxlume": 1}
        return function

    def to_json(self) -> str:
        """The document's text. Raises VoxlumeError where the plugin would refuse it."""
        return _document.checked(_layout(_plain(self.document)) + "\n")

    def __str__(self) -> str:
        return self.to_json()

    @property
    def features(self) -> list[dict[str, Any]]:
        features: list[dict[str, Any]] = self.document.setdefault("features", [])
        return features

    def __getitem__(self, name: str) -> dict[str, Any]:
        """The feature or the layer of this name, to change in place."""
        named: list[dict[str, Any]] = self.document.get("features", []) + self.layers
        named += [feature for layer in self.layers for feature in layer.get("features", [])]
        for each in named:
            if each.get("name") == name:
                return each
        raise KeyError(name)

    def axis(self, index: int, quantity: str | None = None, *, array: str | None = None,
             component: int | None = None, range: Range = None,
             scale: str | None = None, **more: Any) -> TransferFunction:
        """Say what axis 0, 1 or 2 measures. `more` is further keys, such as scales."""
        if index not in (0, 1, 2):
            raise _document.VoxlumeError(f"there is no axis {index}; they are 0, 1 and 2")
        axes = self.document.setdefault("axes", [])
        axes += [{"quantity": default} for default in _DEFAULT_QUANTITIES[len(axes):]]
        axes[index] = _plain(dict(quantity=quantity, array=array, component=component,
                                  range=range, scale=scale, **more))
        return self

    def add(self, shape: str, **keys: Any) -> TransferFunction:
        """A feature of any shape, with its keys as docs/document.md lists them."""
        self.features.append(_plain({"name": keys.pop("name", None), "shape": shape, **keys}))
        return self

    def box(self, value: Range = None, gradient: Range = None, second_derivative: Range = None,
            *, falloff: str | None = None, **look: Any) -> TransferFunction:
        """A box over the three axes, whatever they measure. None is unbounded."""
        look.setdefault("ranges", [value, gradient, second_derivative])
        return self.add("box", falloff=falloff, **look)

    def triangle(self, center: float, width: float, thresholds: Sequence[float], *,
                 shear: float | None = None, **look: Any) -> TransferFunction:
        """Levoy's triangle: its apex at `center`, `width` wide at the upper gradient threshold."""
        return self.add("triangle", center=center, width=width, thresholds=thresholds,
                        shear=shear, **look)

    def peak(self, center: float, width: float, *, profile: str | None = None,
             slope: float | None = None, **look: Any) -> TransferFunction:
        """A trapezoid, tent, box, ramp or gaussian along one axis."""
        return self.add("peak", center=center, width=width, profile=profile, slope=slope, **look)

    def polygon(self, points: Points, **look: Any) -> TransferFunction:
        """The inside of a polygon over two axes."""
        return self.add("polygon", points=points, **look)

    def curve(self, points: Points, **look: Any) -> TransferFunction:
        """Straight lines through (position, opacity) points."""
        return self.add("curve", points=points, **look)

    def power(self, scale: float = 1, exponent: float = 1, **look: Any) -> TransferFunction:
        """Opacity = (measure * scale) ** exponent, with the axis's range as 0 to 1."""
        return self.add("power", scale=scale, exponent=exponent, **look)

    def set(self, **keys: Any) -> TransferFunction:
        """Set keys of the document, such as ramp, label_array, background or cut_away.

        None removes a key.
        """
        self.document = _plain({**self.document, **keys})
        return self

    def _local(self, keys: dict[str, Any]) -> dict[str, Any]:
        shared = {key: self.document.get(key) for key in ("combine", "ramp")}
        local: dict[str, Any] = _plain({**shared, **keys, "features": self.features})
        return local

    def traversal(self, function: TransferFunction, **motion: Any) -> TransferFunction:
        """Send the features of `function` along an array. Without features, it hides."""
        self.document.setdefault("traversals", []).append(function._local(motion))
        return self

    def structure(self, function: TransferFunction, **look: Any) -> TransferFunction:
        """Show all that the path reaches by the features of `function`."""
        return self.set(structure=function._local(look))

    @property
    def layers(self) -> list[dict[str, Any]]:
        """The listed layers, to change in place."""
        layers: list[dict[str, Any]] = self.document.get("layers", [])
        return layers

    def layer(self, function: TransferFunction | None = None, **keys: Any) -> TransferFunction:
        """Add a layer, whose medium mixes with the others'.

        `keys` are name, array, component, color, window, opacity, blend_mode, visible and solo.
        Without `function` the layer is one colour, whose opacity rises over its window.
        """
        own = {} if function is None else function.document
        if own.get("layers"):
            raise _document.VoxlumeError("a layer cannot have layers of its own")
        layer = _plain({**own, **keys, "voxlume": None})
        self.document.setdefault("layers", []).append(layer)
        return self

    def labels(self, table: Table | None = None, **keys: Any) -> TransferFunction:
        """Draw each whole number of an array as a label, in automatic colours unless listed.

        `table` is the path of a colour table, or a list of dictionaries with an id and any of name,
        color, opacity and visible. `keys` are array, style, opacity, others and background.
        """
        if isinstance(table, (str, os.PathLike)):
            table = read_labels(table)
        if not self.features:
            del self.document["features"]
        return self.set(labels=dict(keys, table=None if table is None else list(table)))

    def label(self, which: int | str) -> dict[str, Any]:
        """The label of this number or name, to change in place. A new number is added."""
        tables = [layer["labels"] for layer in [self.document, *self.layers] if "labels" in layer]
        if not tables:
            raise _document.VoxlumeError("the function has no labels; call its labels() first")
        for labels in tables:
            for label in labels.get("table", []):
                if label.get("name" if isinstance(which, str) else "id") == which:
                    return cast("dict[str, Any]", label)
        if isinstance(which, str):
            raise _document.VoxlumeError(f'no label is named "{which}"')
        tables[0].setdefault("table", []).append({"id": _plain(which)})
        return cast("dict[str, Any]", tables[0]["table"][-1])

    def focus(self, radius: float, points: Points | None = None, **keys: Any) -> TransferFunction:
        """Fade with the distance to the nearest point. `keys` are shape, outside and array."""
        return self.set(focus=dict(radius=radius, points=points, **keys))
