"""Script Voxlume from pvpython. Load the plugin first; see docs/python.md."""

from voxlume._document import VoxlumeError
from voxlume.design import (boundaries, data_kind, gallery, keep_probe, labels_of, pick,
                            pick_label, probe, probe_line, suggest, thumbnail)
from voxlume.diagnosis import diagnose
from voxlume.display import function_of, load, save, show, status
from voxlume.files import open as open, series  # noqa: F401
from voxlume.function import TransferFunction, read_labels
from voxlume.looks import apply_look, look_names
from voxlume.parts import isolate, mask, remove, size_of
from voxlume.presets import (Preset, air_and_water, apply_preset, export_preset, import_presets,
                             preset_names)
from voxlume.skeleton import color_by_measure, fly_through, show_walls
from voxlume.traversal import animate, traverse

# `open` is left out, so that "import *" does not hide Python's own.
__all__ = ["Preset", "TransferFunction", "VoxlumeError", "air_and_water", "animate", "apply_look",
           "apply_preset", "boundaries", "color_by_measure", "data_kind", "diagnose",
           "export_preset", "fly_through", "function_of", "gallery", "import_presets", "isolate",
           "keep_probe", "labels_of", "load", "look_names", "mask", "pick", "pick_label",
           "preset_names", "probe", "probe_line", "read_labels", "remove", "save", "series", "show",
           "show_walls", "size_of", "status", "suggest", "thumbnail", "traverse"]
