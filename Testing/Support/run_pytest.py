"""Runs pytest inside pvpython."""

import sys

from outcomes import exit_code_of

sys.exit(exit_code_of("-p", "stage_fixtures", *sys.argv[1:]))
