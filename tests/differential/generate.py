"""Seeded C programs that build structures of any size, change them, and free them.

Each is put together from the correct operations in `operations/`. A part there starts with a line
`//: NAME`, and several with one name are alternatives. `make` and `clear` come first and last; the
others take the structure and return it. The parts for a kind may use those of `common.c.in`.
"""

import random
import re
from pathlib import Path

OPERATIONS = Path(__file__).resolve().parent / "operations"
KINDS = sorted(path.name.split(".")[0] for path in OPERATIONS.glob("*.c.in")
               if path.name != "common.c.in")
FIXED = ("types", "helpers", "make", "clear")


def parts_of(kind: str, chance: random.Random) -> dict[str, str]:
    pieces = re.split(r"^//: (\w+)\n", (OPERATIONS / f"{kind}.c.in").read_text(), flags=re.M)
    choices: dict[str, list[str]] = {}
    for name, text in zip(pieces[1::2], pieces[2::2]):
        choices.setdefault(name, []).append(text)
    return {name: chance.choice(texts) for name, texts in choices.items()}


def with_shuffled_members(types: str, chance: random.Random) -> str:
    def shuffled(found: re.Match[str]) -> str:
        members = found[1].splitlines(keepends=True)
        chance.shuffle(members)
        return "{\n" + "".join(members) + "};"
    return re.sub(r"\{\n([^{}]*)\};", shuffled, types)


def calls(names: list[str], chance: random.Random) -> str:
    lines = []
    for name in names:
        guard = chance.choice(["", "", "if (CHOICE)", "while (CHOICE)"])
        lines += [f"    {guard}", f"        all = {name}(all);"] if guard else [
            f"    all = {name}(all);"]
    if chance.random() < 0.3:
        lines = ["    while (CHOICE) {", *(f"    {line}" for line in lines), "    }"]
    return "\n".join(lines)


def program(chance: random.Random) -> str:
    """A correct one."""
    parts = parts_of(chance.choice(KINDS), chance)
    optional = [name for name in parts if name not in FIXED and name != "add"]
    used = ["add", *chance.sample(optional, chance.randint(1, 3))]
    text = "".join([parts_of("common", chance)["head"],
                    with_shuffled_members(parts["types"], chance),
                    parts_of("common", chance)["allocation"], parts.get("helpers", ""),
                    parts["make"], *(parts[name] for name in used), parts["clear"]])
    storage = chance.choice(["", "", "static "])
    return (f"{text}int main(void) {{\n    {storage}whole *all;\n    all = make();\n"
            f"    while (CHOICE)\n        all = add(all);\n"
            f"{calls(chance.sample(used, len(used)), chance)}\n"
            f"    clear(all);\n    return 0;\n}}\n")
