"""Script Voxlume from pvpython. Load the plugin first; see docs/python.md."""

from voxlume._document import VoxlumeError
from voxlume.display import function_of, load, save, show, status
from voxlume.function import TransferFunction
from voxlume.traversal import animate, traverse

__all__ = ["TransferFunction", "VoxlumeError", "animate", "function_of", "load", "save", "show",
           "status", "traverse"]
