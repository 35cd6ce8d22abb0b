#!/usr/bin/env bash
# Fuzzes the parsers with libFuzzer, under ASan and UBSan.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/build/fuzz
usage="Usage: scripts/fuzz.sh SECONDS [documents] [presets] [labels] [swc] [images]    (default: all)
An input that fails is left in build/fuzz/found. Once it is mended, move it to Testing/Fuzz/Cases."
[[ ${1:-} =~ ^[0-9]+$ ]] || { echo "$usage" >&2; exit 2; }
seconds=$1
shift
[ $# -gt 0 ] || set -- documents presets labels swc images

"$root/scripts/packages.sh" build test clang fuzz
[ -f "$work/build.ninja" ] || PATH="/usr/bin:$PATH" cmake -S "$root" -B "$work" -G Ninja -Wno-dev \
  -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DVOXLUME_FUZZ=ON -DVOXLUME_BUILD_TESTS=ON \
  -DCMAKE_BUILD_TYPE=Debug -DVOXLUME_USE_OPENMP=OFF -DVOXLUME_USE_QT=OFF >/dev/null
cmake --build "$work" --target "${@/#/fuzz_}"

mkdir -p "$work/found"
cd "$work"
for target in "$@"; do
  mkdir -p "corpus/$target"
  case $target in
    documents)
      for release in "$root"/Testing/Compatibility/[0-9]*; do
        cp "$release/everything.voxlume.json" "corpus/documents/${release##*/}"
      done
      ;;
    images)
      "$root/scripts/build.sh"
      PYTHONPATH=$root/Testing/Support "$root/scripts/run.sh" pvpython --dr -- \
        "$root/Testing/Fuzz/image_seeds.py" corpus/images
      ;;
  esac
  LSAN_OPTIONS=suppressions=$root/Testing/Fuzz/known_leaks.txt OMP_NUM_THREADS=1 \
    "Testing/Fuzz/fuzz_$target" "-max_total_time=$seconds" -timeout=20 \
    "-dict=$root/Testing/Fuzz/words.dict" "-artifact_prefix=found/$target-" \
    "corpus/$target" "$root/Testing/Fuzz/Cases/$target"
done
