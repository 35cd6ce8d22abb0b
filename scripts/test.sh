#!/usr/bin/env bash
# Builds and runs every test. Arguments go to CTest.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/packages.sh" build test
"$root/scripts/build.sh" -DVOXLUME_BUILD_TESTS=ON
# One more than the cores, since the GUI's tests mostly wait. Threads that spin would waste them.
OMP_WAIT_POLICY=passive ctest --test-dir "$root/build" --output-on-failure \
  --parallel $(($(nproc) < 8 ? $(nproc) + 1 : 8)) "$@"
