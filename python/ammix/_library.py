"""The C library, with the signatures of <ammix/ammix.h>."""

import ctypes
import itertools
import os
import re
import sys
from collections.abc import Callable
from ctypes import c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any

NO_QUANTITY = -1
OF_LIQUID, OF_VAPOUR, PER_MASS = 0x10000, 0x20000, 0x40000
ROOTS = {None: 0, "liquid": 1, "vapour": 2, "single": 3}
BRANCHES = {"lower": 0, "upper": 4}
BRANCH_SHIFT, MOST_BRANCHES = 8, 255
ASSUME_STABLE = 8
DATUMS = {"iapws": 0, "ice": 1, "iir": 2, "ashrae": 3, "native": 4}
TEXT_TABLE_COLUMNS, TEXT_FAMILY = 4, 5

_WISHES = [c_size_t, c_void_p, c_void_p]
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "ammix_version": (c_char_p, []),
    "ammix_status_name": (c_char_p, [c_int]),
    "ammix_has_values": (c_int, [c_int]),
    "ammix_phase_name": (c_char_p, [c_int]),
    "ammix_quantity_from_name": (c_int, [c_char_p]),
    "ammix_quantity_unit": (c_size_t, [c_int, c_char_p, c_size_t]),
    "ammix_model_name": (c_char_p, [c_size_t]),
    "ammix_model_text": (c_char_p, [c_char_p, c_int]),
    "ammix_option_name": (c_char_p, [c_char_p, c_size_t]),
    "ammix_option_unit": (c_char_p, [c_char_p, c_size_t]),
    "ammix_option_choice": (c_char_p, [c_char_p, c_size_t, c_size_t]),
    "ammix_open_with": (c_int, [c_char_p, c_int, *_WISHES, *_WISHES]),
    "ammix_close": (None, [c_void_p]),
    "ammix_new_definition": (c_void_p, []),
    "ammix_free_definition": (None, [c_void_p]),
    "ammix_define_function": (c_int, [c_void_p, c_int, c_void_p, c_void_p]),
    "ammix_define_range": (c_int, [c_void_p, c_int, c_double, c_double]),
    "ammix_define_base": (c_int, [c_void_p, c_void_p]),
    "ammix_open_definition": (c_int, [c_void_p, c_int, c_void_p]),
    "ammix_model_range": (c_int, [c_void_p, c_int, c_void_p, c_void_p]),
    "ammix_molar_mass": (c_double, [c_double]),
    "ammix_model_has": (c_int, [c_void_p, c_int]),
    "ammix_is_input_set": (c_int, [c_void_p]),
    "ammix_trace": (c_int, [c_void_p, c_int, c_double, c_size_t, *_WISHES, c_void_p]),
    "ammix_states": (c_int, [c_void_p, c_void_p, c_size_t, c_void_p, c_uint, *_WISHES, c_void_p]),
    "ammix_critical": (c_int, [c_void_p, c_int, c_double, *_WISHES]),
    "ammix_lee_kesler": (c_int, [c_double] * 3 + [c_uint] + [c_void_p] * 3),
}

_ENDING = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
library = ctypes.CDLL(str(Path(__file__).with_name(f"libammix.{_ENDING}")))
for _name, (_result, _arguments) in _SIGNATURES.items():
    getattr(library, _name).restype = _result
    getattr(library, _name).argtypes = _arguments

# Declared types would double the cost of this call, so its callers pass ctypes objects.
library.ammix_state.restype = c_int


def listed(name_at: Callable[[int], bytes | None]) -> list[str]:
    """The names that a C function gives by index, up to its NULL."""
    names = itertools.takewhile(bool, map(name_at, itertools.count()))
    return [name.decode() for name in names if name]


STATUS_NAMES = listed(library.ammix_status_name)
METASTABLE = STATUS_NAMES.index("metastable")
PHASE_NAMES = listed(library.ammix_phase_name)
HAS_VALUES = [bool(library.ammix_has_values(i)) for i in range(len(STATUS_NAMES))]
_LONGEST_UNIT = 64


def code_of(name: str) -> int:
    return int(library.ammix_quantity_from_name(name.encode()))


def unit_of(code: int) -> str:
    text = ctypes.create_string_buffer(_LONGEST_UNIT)
    library.ammix_quantity_unit(code, text, _LONGEST_UNIT)
    return text.value.decode()


def escaped(path: str | os.PathLike[str]) -> str:
    """A path as a part of a model's text."""
    return re.sub(r"[:,]", r"\\\g<0>", os.fspath(path))
