# SPDX-License-Identifier: GPL-2.0
"""Usage: check_layout.py DRIVER-FOLDER

Print each way in which the driver's files break the layers of docs/architecture.md.
"""

import graphlib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

MOST_FILES = 20
TOP = "."
# The layers right below each. A file may include its own layer and any further down.
BELOW: dict[str, list[str]] = {
    TOP: ["user"],
    "user": ["update"],
    "update": ["panel", "core"],
    "core": ["render"],
    "panel": ["bus"],
    "bus": ["tables"],
    "render": ["text"],
    "text": ["tables"],
    "tables": [],
}
# It stands in for the kernel's headers, so it is below everything.
COMPAT = Path("compat.h")
INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)', re.MULTILINE)


def layer(file: Path) -> str:
    return file.parts[0] if len(file.parts) > 1 else TOP


def reaches(upper: str, lower: str) -> bool:
    return upper == lower or any(reaches(step, lower) for step in BELOW.get(upper, []))


def includes(driver: Path, file: Path) -> Iterator[Path]:
    """The driver's files that this one includes, found as the compiler would."""
    for quote, name in INCLUDE.findall((driver / file).read_text(encoding="utf-8")):
        folders = [driver / file.parent, driver] if quote == '"' else [driver]
        for folder in folders:
            path = (folder / name).resolve()
            if path.is_file() and path.is_relative_to(driver):
                yield path.relative_to(driver)
                break


def is_built(file: Path) -> bool:
    return file.name.startswith(".") or file.name.endswith((".o", ".mod", ".mod.c"))


def faults(driver: Path) -> Iterator[str]:
    files = [path.relative_to(driver) for path in sorted(driver.rglob("*"))
             if path.is_file() and not is_built(path)]
    if not files:
        yield f"{driver} has no files"
    for folder, count in Counter(file.parent for file in files).items():
        if count > MOST_FILES:
            yield f"{folder}/ has {count} files, more than {MOST_FILES}"
    for name in sorted({layer(file) for file in files} - BELOW.keys()):
        yield f"{name}/ is no known layer"

    # A .c file and its header count as one.
    uses: dict[Path, set[Path]] = {}
    for file in files:
        for header in includes(driver, file):
            if file == COMPAT or not (header == COMPAT or reaches(layer(file), layer(header))):
                yield f"{file} includes {header}, which is not below it"
            if header.with_suffix("") != file.with_suffix(""):
                uses.setdefault(file.with_suffix(""), set()).add(header.with_suffix(""))
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "an include circle: " + " > ".join(map(str, reversed(error.args[1])))


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    found = list(faults(Path(sys.argv[1]).resolve()))
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
