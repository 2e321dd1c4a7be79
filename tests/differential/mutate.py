"""Makes one small change to a C program that has a statement on each line."""

import random
import re
from collections.abc import Callable

STATEMENT = re.compile(r"^\s+(?!return|for|while|do|else|if|case|break|continue|goto)[\w*(+-].*;"
                       r"\s*(//.*)?$")
DECLARATION = re.compile(r"^\s*(\w+\s+)+\**\w+(\[\w*\])*\s*[=;,]|^\s*\w+\s+\*+\w")
FLIPS = {"==": "!=", "!=": "==", " < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ",
         "&&": "||", "||": "&&", "(!": "("}

Lines = list[str]


def statements(lines: Lines) -> list[int]:
    return [n for n, line in enumerate(lines)
            if STATEMENT.match(line) and not DECLARATION.match(line)]


def drop(lines: Lines, chance: random.Random) -> None:
    lines[chance.choice(statements(lines))] = "    ;"


def repeat(lines: Lines, chance: random.Random) -> None:
    n = chance.choice(statements(lines))
    code = lines[n].partition("//")[0].strip()
    lines[n] = f"    {{ {code} {code} }}"


def swap(lines: Lines, chance: random.Random) -> None:
    n = chance.choice([n for n in statements(lines) if STATEMENT.match(lines[n - 1])])
    lines[n - 1], lines[n] = lines[n], lines[n - 1]


def replace_one(lines: Lines, chance: random.Random, pattern: str,
                new: Callable[[str], str]) -> None:
    n, found = chance.choice([(n, found) for n, line in enumerate(lines) if line.startswith(" ")
                              for found in re.finditer(pattern, line.partition("//")[0])])
    lines[n] = lines[n][:found.start()] + new(found[0]) + lines[n][found.end():]


def change_field(lines: Lines, chance: random.Random) -> None:
    links = sorted(set(re.findall(r"\*(\w+)[;,]", "\n".join(lines))) &
                   set(re.findall(r"->(\w+)", "\n".join(lines))))
    others = {f"->{link}": [f"->{other}" for other in links if other != link] or [f"->{link}" * 2]
              for link in links}
    replace_one(lines, chance, "|".join(rf"{old}\b" for old in others) or "$^",
                lambda old: chance.choice(others[old]))


def flip_test(lines: Lines, chance: random.Random) -> None:
    replace_one(lines, chance, "|".join(map(re.escape, FLIPS)), FLIPS.__getitem__)


def overrun(lines: Lines, chance: random.Random) -> None:
    replace_one(lines, chance, r"\]|\bmalloc\(",
                {"]": " + 1]", "malloc(": "malloc(-8 + "}.__getitem__)


def mutant(source: str, chance: random.Random) -> str:
    """It may be the same program, or one that does not compile."""
    lines = source.split("\n")
    try:
        chance.choice([drop, repeat, swap, change_field, flip_test, overrun])(lines, chance)
    except (IndexError, KeyError):  # it has no place for that change
        return source
    return "\n".join(lines)
