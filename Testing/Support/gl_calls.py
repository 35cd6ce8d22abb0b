"""Intercepts OpenGL calls, by changing the pointers of VTK's loader."""

import contextlib
import ctypes
import pathlib
import re

# What Mesa prints for each OpenGL error, where MESA_DEBUG is set.
OPENGL_ERROR = re.compile("Mesa: (User )?error")


def _pointer_to(name):
    maps = pathlib.Path("/proc/self/maps").read_text()
    for library in sorted(set(re.findall(r"/\S*lib\S*(?:GLEW|glew|glad)\S*", maps))):
        for symbol in (f"__glew{name}", f"glad_gl{name}", f"vtk_glad_gl{name}"):
            with contextlib.suppress(ValueError):
                return ctypes.c_void_p.in_dll(ctypes.CDLL(library), symbol)
    raise LookupError(f"the loader has no pointer for gl{name}")


@contextlib.contextmanager
def intercepted(name, count, change):
    """`change` takes a list of the call's `count` whole-number arguments, and may alter it.

    The view must have rendered before, since a new context reloads the pointers.
    """
    pointer = _pointer_to(name)
    address, kind = pointer.value, ctypes.CFUNCTYPE(None, *[ctypes.c_ssize_t] * count)

    @kind
    def call(*arguments):
        arguments = list(arguments)
        change(arguments)
        kind(address)(*arguments)

    pointer.value = ctypes.cast(call, ctypes.c_void_p).value
    try:
        yield
    finally:
        pointer.value = address


def spoiling_shaders_with(word):
    """The driver gets nonsense in place of each shader that has this word."""
    nonsense = (ctypes.c_char_p * 1)(b"#version 150\nvoid main() { nonsense; }")

    def change(arguments):
        if word.encode() in ctypes.cast(arguments[2], ctypes.POINTER(ctypes.c_char_p))[0]:
            arguments[2] = ctypes.addressof(nonsense)

    return intercepted("ShaderSource", 4, change)
