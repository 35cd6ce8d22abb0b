#!/usr/bin/env bash
# Installs into /usr from a git clone and from its package, and tries each with the clone gone.
# It changes the system, so run it as: scripts/chroot.sh VERSION Testing/Install/trial.sh
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
[ "$here" = /voxlume/Testing/Install ] || { echo "Run this through scripts/chroot.sh." >&2; exit 2; }
/voxlume/scripts/packages.sh build test package
work=$(mktemp -d)
trap 'apt-get remove -y -qq voxlume || true; rm -rf "$work" /usr/bin/plugins /usr/{lib/V,share/doc/v}oxlume' EXIT

try() {
  local screen=(xvfb-run -a -s '-screen 0 1600x1200x24 -noreset')
  "${screen[@]}" pvpython --dr -- "$here/use_installed.py" /usr
  VOXLUME_GUI_TESTS=$here/../GUI VOXLUME_GUI_OPTIONS=$here/test_plugin_manager.py \
    "${screen[@]}" timeout 200 paraview --dr --script="$here/../GUI/run_in_gui.py"
}

git init -q -b main "$work/origin"
git -C "$work/origin" --work-tree=/voxlume add -A
git -C "$work/origin" -c user.name=trial -c user.email=trial@invalid commit -qm trial
git clone -q "file://$work/origin" "$work/clone"
"$work/clone/scripts/package.sh" | tail -n 1
cmake --install "$work/clone/build" >/dev/null
mv "$work"/clone/build/voxlume_*.deb "$work"
rm -rf "$work/clone" "$work/origin"
cd "$work"

echo "From cmake --install"
try
rm -rf /usr/bin/plugins /usr/{lib/V,share/doc/v}oxlume

echo "From the package"
apt-get install -y -qq ./voxlume_*.deb
try
