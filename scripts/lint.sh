#!/usr/bin/env bash
# Runs the linters on all code and the type checker on source. Needs a build with the tests.
set -euo pipefail
cd "$(dirname "$0")/.."
export PATH="/usr/bin:$PATH"
scripts/packages.sh lint

files() { git ls-files --cached --others --exclude-standard -z -- "$@"; }

echo "layout"
python3 scripts/check_layout.py
echo "clang-format"
files '*.c' '*.h' '*.inc' '*.cxx' | xargs -0 clang-format --dry-run --Werror
echo "clang-tidy"
files '*.c' '*.cxx' | xargs -0 python3 scripts/tidy.py
echo "glslangValidator"
python3 scripts/check_shaders.py
echo "flake8"
files '*.py' | xargs -0 flake8
echo "mypy"
for folder in docs/examples Testing/Benchmark; do
  mypy --cache-dir build/mypy Plugin/voxlume scripts/*.py "$folder"
done
echo "shellcheck"
files '*.sh' .ci/run | xargs -0 shellcheck
