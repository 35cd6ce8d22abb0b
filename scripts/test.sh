#!/usr/bin/env bash
# Builds and runs every test. Arguments go to CTest.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/packages.sh" build test
"$root/scripts/build.sh" -DVOXLUME_BUILD_TESTS=ON
ctest --test-dir "$root/build" --output-on-failure --parallel 2 "$@"
