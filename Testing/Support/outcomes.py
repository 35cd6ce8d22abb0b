"""Runs pytest so that a suite that lacked its data does not show as passed."""

import pytest

SKIPPED = 77  # CTest's code


class Skips:
    count = 0

    def pytest_runtest_logreport(self, report):
        self.count += report.skipped


def exit_code_of(*arguments):
    """SKIPPED if nothing failed and any test was skipped."""
    skips = Skips()
    code = int(pytest.main(["--capture=sys", "-q", *arguments], plugins=[skips]))
    return SKIPPED if code == 0 and skips.count else code
