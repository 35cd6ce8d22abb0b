"""Compiles every shader, with each switch on and off, as plain GLSL 1.50.

A shader names the parts that come before it in a `// Parts:` line.
"""

import pathlib
import re
import subprocess
import sys

SHADERS = pathlib.Path(__file__).resolve().parent.parent / "Shaders"


def with_parts(shader: pathlib.Path) -> str:
    text = shader.read_text()
    listed = re.search(r"^// Parts: (.*)$", text, re.MULTILINE)
    return "".join(part(name).read_text() for name in (listed[1].split() if listed else [])) + text


def part(name: str) -> pathlib.Path:
    return next(SHADERS.rglob(f"{name}.glsl"))


def assembled(shader: pathlib.Path) -> str:
    """Mix.frag is put together as VoxlumeMixSource does it, but for one layer."""
    if shader.name != "Mix.frag":
        return with_parts(shader)
    before = "".join(with_parts(part(name)) for name in ("Common", "MixRays", "MixLayer"))
    return before + re.sub(r"_(RAYS|LAYER|rays0)\b", "", shader.read_text())


def variants(shader: pathlib.Path) -> list[str]:
    body = assembled(shader)
    code = re.sub(r"//.*", "", body)
    names = set(re.findall(r"\b[A-Z][A-Z_]+\b", code)) - set(re.findall(r"const \w+ (\w+)", code))
    conditions = " ".join(re.findall(r"^#(?:el)?if (.*)", code, re.M))
    switches = names & set(re.findall(r"\w+", conditions))
    choices = [set(), switches, *({name} for name in switches), *(switches - {n} for n in switches)]
    return ["#version 150\n"
            + "".join(f"#define {name} {4 * (name in on or name not in switches)}\n"
                      for name in names)
            + body for on in choices]


def main() -> int:
    for shader in sorted([*SHADERS.rglob("*.frag"), *SHADERS.rglob("*.vert")]):
        for source in variants(shader):
            result = subprocess.run(["glslangValidator", "--stdin", "-S", shader.suffix[1:]],
                                    input=source, text=True, capture_output=True, check=False)
            if result.returncode != 0:
                print(f"{shader.name}: {result.stdout}")
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
