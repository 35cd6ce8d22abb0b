"""Runs a script outside __main__, which programmable filters fill with NumPy's names."""

import os
import runpy
import sys

sys.path.insert(0, os.path.dirname(sys.argv.pop(0)))
runpy.run_path(sys.argv[0])
