#!/usr/bin/env bash
# Builds the C cores with other compilers and for other systems, and runs their tests.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/build/compilers
usage="Usage: scripts/compilers.sh [gcc] [clang] [mingw] [arm64]    (default: all)
  gcc    GCC 7, as in Kitware's plugin builder. It comes from conda-forge, and needs micromamba.
  clang  without OpenMP, and with Jansson and Expat linked statically
  mingw  for Windows, under Wine
  arm64  under qemu-user"

# Usage: build_and_test NAME CMAKE_OPTION...
build_and_test() {
  cmake -S "$root" -B "$work/$1" -G Ninja -DVOXLUME_BUILD_PLUGIN=OFF -DVOXLUME_BUILD_TESTS=ON \
    -DVOXLUME_WARNINGS_AS_ERRORS=ON "${@:2}" >/dev/null
  cmake --build "$work/$1"
  (cd "$work/$1" && OMP_WAIT_POLICY=passive ctest --output-on-failure --parallel "$(nproc)")
}

# Takes the libraries' sources from the archive that this machine's packages come from.
fetch_sources() {
  "$root/scripts/packages.sh" sources
  if [ ! -f "$work/sources/done" ]; then
    mkdir -p "$work/sources/lists/partial"
    # shellcheck disable=SC2016 # These are apt's variables.
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' \
      'Label: Debian' | sort -u >"$work/sources/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources/sources.list"
      -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$work/sources/lists" -o Dir::Cache::pkgcache=
      -o Dir::Cache::srcpkgcache=)
    (cd "$work/sources" && "${apt[@]}" update && "${apt[@]}" source jansson expat cmocka && touch "done")
  fi
  static=("-DVOXLUME_JANSSON_SOURCE=$(echo "$work"/sources/jansson-*/)"
    "-DVOXLUME_EXPAT_SOURCE=$(echo "$work"/sources/expat-*/expat)")
}

# For a compiler that cannot use this system's libraries. Usage: build_with_libraries NAME OPTION...
build_with_libraries() {
  fetch_sources
  local cmocka=$work/$1-cmocka
  cmake -S "$work"/sources/cmocka-*/ -B "$cmocka" -G Ninja -Wno-dev --no-warn-unused-cli "${@:2}" \
    -DWITH_STATIC_LIB=ON -DWITH_EXAMPLES=OFF >/dev/null
  cmake --build "$cmocka" --target cmocka-static >/dev/null
  build_and_test "$@" "${static[@]}" -Dcmocka_LIBRARY="$cmocka/src/libcmocka-static.a" \
    -Dcmocka_INCLUDE_DIR="$(echo "$work"/sources/cmocka-*/include)"
}

# Usage: cross_build NAME SYSTEM PROCESSOR COMPILER_PREFIX COMPILER_SUFFIX EMULATOR
cross_build() {
  build_with_libraries "$1" "-DCMAKE_SYSTEM_NAME=$2" "-DCMAKE_SYSTEM_PROCESSOR=$3" \
    "-DCMAKE_C_COMPILER=$4gcc$5" "-DCMAKE_CXX_COMPILER=$4g++$5" "-DCMAKE_CROSSCOMPILING_EMULATOR=$6" \
    -DCMAKE_EXE_LINKER_FLAGS=-static -DVOXLUME_USE_OPENMP=OFF
}

[ $# -gt 0 ] || set -- gcc clang mingw arm64
for target in "$@"; do
  echo "== $target"
  case $target in
    gcc)
      command -v micromamba >/dev/null || { echo "GCC 7 needs micromamba on PATH." >&2; exit 1; }
      prefix=$work/gcc7/bin/x86_64-conda-linux-gnu-
      [ -x "${prefix}gcc" ] || micromamba create --quiet --yes --prefix "$work/gcc7" \
        --channel conda-forge gcc_linux-64=7 gxx_linux-64=7
      build_with_libraries gcc "-DCMAKE_C_COMPILER=${prefix}gcc" "-DCMAKE_CXX_COMPILER=${prefix}g++"
      ;;
    clang)
      "$root/scripts/packages.sh" clang
      fetch_sources
      build_and_test clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
        -DVOXLUME_USE_OPENMP=OFF "${static[@]}"
      ;;
    mingw)
      "$root/scripts/packages.sh" mingw
      export WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8
      mkdir -p "$WINEPREFIX"
      wine wineboot --init >/dev/null 2>&1
      cross_build mingw Windows x86_64 x86_64-w64-mingw32- -posix wine
      ;;
    arm64)
      "$root/scripts/packages.sh" arm64 qemu
      cross_build arm64 Linux aarch64 aarch64-linux-gnu- "" qemu-aarch64
      ;;
    -h | --help) echo "$usage" ;;
    *) echo "$usage" >&2; exit 2 ;;
  esac
done
