"""PyQt, of the major version that this ParaView was built with."""

import importlib
import pathlib

MAJOR = 6 if "libQt6Core" in pathlib.Path("/proc/self/maps").read_text() else 5
QtCore = importlib.import_module(f"PyQt{MAJOR}.QtCore")
QtWidgets = importlib.import_module(f"PyQt{MAJOR}.QtWidgets")
QPoint, QTimer = QtCore.QPoint, QtCore.QTimer
