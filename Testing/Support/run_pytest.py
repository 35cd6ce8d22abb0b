"""Runs pytest inside pvpython. Exits with 77, CTest's code for a skip, when every test skipped."""

import sys

import pytest


class Outcomes:
    passed = 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed


outcomes = Outcomes()
code = pytest.main(["--capture=sys", "-q", "-p", "fixtures", *sys.argv[1:]], plugins=[outcomes])
sys.exit(77 if code == 0 and outcomes.passed == 0 else int(code))
