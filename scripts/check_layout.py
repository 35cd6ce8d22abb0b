"""Checks that includes run one way between the folders, that no modules of the cores include each
other in a circle, and that each of their C files has a header of its name with a comment."""

import graphlib
import pathlib
import re
import sys

ROOT = pathlib.Path(__file__).resolve().parents[1]

# A file may include from its own folder and from those before it.
FOLDERS = [
    *(f"Filters/Core/{name}" for name in (
        "Base", "Parallel", "Field", "Reading", "Resampling", "Derivatives", "Color", "Distance",
        "Skeleton", "Path", "Phantom")),
    *(f"Representations/Core/{name}" for name in (
        "Text", "Features", "Document", "Presets", "Volume", "Classify", "Scene", "Frame", "Light",
        "CPU/Kernel", "CPU", "Suggest", "Fit", "Design")),
    "Filters/Adapters", "Filters/Readers", "Filters",
    "Representations/Adapters", "Representations/OpenGL", "Representations/Drawing",
    "Representations/Client", "Representations",
    *(f"Plugin/Editor/{name}" for name in ("Model", "Widgets", "Pages")),
    "Plugin/Editor", "Plugin/Editor/Panel", "Plugin/Help", "Plugin"]

FOREIGN = re.compile(r"#include [<\"](vtk|pq|Q[A-Z]|GL/|Voxlume)")


def folder_of(path: pathlib.Path) -> str:
    return path.parent.relative_to(ROOT).as_posix()


def included_by(path: pathlib.Path, headers: dict[str, pathlib.Path]) -> list[pathlib.Path]:
    names = re.findall(r'^#include "(?:\w+/)?([^"]+)"', path.read_text(), re.M)
    return [headers[name] for name in names if name in headers]


def direction_faults(path: pathlib.Path, included: list[pathlib.Path]) -> list[str]:
    own = folder_of(path)
    if own not in FOLDERS:
        return [f"its folder is not listed in {pathlib.Path(__file__).name}"]
    allowed = [folder for folder in FOLDERS[:FOLDERS.index(own) + 1]
               if not (own.startswith("Filters") and folder.startswith("Representations"))]
    return [f"it may not include {header.name} from {folder_of(header)}"
            for header in included if folder_of(header) not in allowed]


def core_faults(path: pathlib.Path) -> list[str]:
    faults = []
    if FOREIGN.search(path.read_text()):
        faults.append("a core may not include VTK, Qt or OpenGL")
    if path.suffix == ".c" and not path.with_suffix(".h").exists():
        faults.append("it has no header of its name")
    if path.suffix == ".h" and not path.read_text().startswith("/*"):
        faults.append("it does not start by saying what the module is for")
    return faults


def main() -> int:
    sources = sorted(path for top in ("Filters", "Representations", "Plugin")
                     for path in (ROOT / top).rglob("*")
                     if path.suffix in (".c", ".cxx", ".h", ".inc"))
    headers = {path.name: path for path in sources}
    modules: dict[str, set[str]] = {}
    faults = []
    for path in sources:
        included = included_by(path, headers)
        found = direction_faults(path, included)
        if "Core" in path.relative_to(ROOT).parts:
            found += core_faults(path)
            others = {header.stem for header in included} - {path.stem}
            modules.setdefault(path.stem, set()).update(others)
        faults += [f"{path.relative_to(ROOT)}: {fault}" for fault in found]
    try:
        graphlib.TopologicalSorter(modules).prepare()
    except graphlib.CycleError as error:
        faults.append("these modules include each other: " + ", ".join(error.args[1]))
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
