# SPDX-License-Identifier: GPL-2.0
"""Usage: check.py DIRECTORY

Test the bindings, and the overlays compiled into DIRECTORY. Prints TAP.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import loader
import nodes
import parameters
import tap

TOP = Path(__file__).resolve().parents[3]
BINDINGS = parameters.BINDINGS
SCHEMAS = sorted(BINDINGS.glob("auxdisplay/*.yaml"))
MANUAL = TOP / "docs" / "hardware.md"

Results = Iterator[tap.Result]


def output(*command: str | Path, text: str = "") -> str:
    result = subprocess.run(command, input=text, text=True, check=False,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode:
        sys.exit(f"Bail out! {command[0]} failed\n{result.stdout}")
    return result.stdout


def flatten(tree: loader.Node) -> dict[str, bytes]:
    """The phandle of /aliases counts, since a Pi's own parameters find that node by it."""
    return {f"{path}/{name}": value for path, node in tree.walk() if path != "/__symbols__"
            for name, value in node.properties.items() if name != "phandle" or path == "/aliases"}


def difference(work: Path, tree: loader.Node, changes: parameters.Changes) -> str:
    """How tree differs from the base with just these changes."""
    phandles = {f"&{path}": phandle for phandle, path in tree.phandles().items()}
    wanted = flatten(loader.parse((work / "base.dtb").read_bytes()))
    for path, value in changes.items():
        items = [phandles.get(item, item) if isinstance(item, str) else item for item in value]
        wanted[path] = b"".join(item.to_bytes(4, "big") if isinstance(item, int)
                                else item.encode() + b"\0" for item in items)
    found = flatten(tree)
    return "\n".join(f"{path}: wanted {wanted.get(path)!r}, found {found.get(path)!r}"
                     for path in sorted(wanted | found) if wanted.get(path) != found.get(path))


def load(work: Path, config: str) -> loader.Node:
    tree = work / "loaded.dtb"
    tree.write_bytes((work / "base.dtb").read_bytes())
    for line in config.split(" + "):
        overlay, *settings = line.split(",")
        loader.apply(work, tree, overlay, settings)
    return loader.parse(tree.read_bytes())


def refusal(work: Path, config: str) -> str:
    try:
        load(work, config)
    except loader.ParameterError as error:
        return str(error)
    return ""


def test_parameters(work: Path) -> Results:
    for config, changes in parameters.cases():
        try:
            yield config, difference(work, load(work, config), changes)
        except loader.ParameterError as error:
            yield config, str(error)
    for config in parameters.REFUSED:
        yield f"{config} is refused", "" if refusal(work, config) else "it was taken"


def test_overlay(work: Path, overlay: str) -> Results:
    blob, merged = work / f"{overlay}.dtbo", work / f"{overlay}.dtb"
    output("fdtoverlay", "-i", work / "base.dtb", "-o", merged, blob)
    yield f"{overlay} gives its defaults under fdtoverlay", difference(
        work, loader.parse(merged.read_bytes()),
        parameters.display(overlay, parameters.NODES[overlay]))

    overrides = loader.parse(blob.read_bytes()).at("/__overrides__").properties
    names = set(overrides) - {"phandle"}
    # The first action of these is a table of all their values.
    names |= {value for name in names & {"board", "backpack", "controller"}
              for value in re.findall(r"([\w-]+)=", loader.string(overrides[name], 4))}
    tested = {word for config, _ in parameters.cases() if config.split(",")[0] == overlay
              for word in re.findall(r"[,=]([\w-]+)", config)}
    documented = set(re.findall(r"`([\w-]+)`", MANUAL.read_text()))
    yield f"every parameter and value of {overlay} is tested", " ".join(names - tested)
    yield f"every parameter and value of {overlay} is documented", " ".join(names - documented)


def test_manual(work: Path) -> Results:
    """Every line for config.txt that the manual prints must load."""
    text = MANUAL.read_text().replace("\ndtparam=", ",")
    for config in re.findall(r"dtoverlay=(textlcd[^`\n]*)", text):
        yield f"the manual's {config} loads", refusal(work, config)


def test_binding(work: Path) -> Results:
    yield "the bindings are valid schemas", output("dt-doc-validate", "-u", BINDINGS, *SCHEMAS)

    good = {f"good{n}": node for n, node in enumerate(nodes.GOOD.values())}
    bad = {f"bad{n}": node | {name: value} for n, (node, name, value, _) in enumerate(nodes.BAD)}
    examples = "".join("/ {" + schema.read_text().partition("\nexamples:\n  - |")[2].replace(
        "i2c {", f"i2c{n} {{") + "};" for n, schema in enumerate(SCHEMAS))
    output("dtc", "-q", "-o", work / "nodes.dtb", text=nodes.source(good | bad) + examples)
    trees = [work / f"{name}.dtb" for name in ("nodes", *parameters.NODES)]
    report = output("dt-validate", "-s", BINDINGS, "-l", "auxdisplay/", *trees)

    def complaints(node: str) -> str:
        # Later versions of dt-schema put the compatible after the name.
        return "\n".join(re.findall(rf"\.dtb: {node}(?: \(\S+\))?: (.*)", report))

    for node, title in zip(good, nodes.GOOD):
        yield f"the binding accepts {title}", complaints(node)
    yield "the binding accepts its examples", complaints(r"display-controller\S*")
    yield "the binding accepts the overlays' nodes", complaints(r"auxdisplay\S*")
    for node, (start, name, value, culprit) in zip(bad, nodes.BAD):
        what = f"a node without {name}" if value is None else f"{name} {value}".strip()
        what += f" for {start['compatible']}"
        yield f"the binding rejects {what}", "" if re.search(culprit, complaints(node)) else (
            f"no complaint about {culprit}\n{complaints(node)}")


def main(work: Path) -> int:
    return tap.report(chain(
        test_parameters(work), *(test_overlay(work, overlay) for overlay in parameters.NODES),
        test_manual(work), test_binding(work)))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
