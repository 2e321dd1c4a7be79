#!/usr/bin/env python3
"""Shows how the analysis grows with the number of call sites and with the depth of calls.

The experiments follow those of Rinetzky, "Interprocedural and Modular Local Heap Shape Analysis".
"""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parent.parent
SIZES = [1, 2, 4, 8, 16, 32, 64]

PRELUDE = """#include <stdlib.h>
int __VERIFIER_nondet_int(void);
struct node { struct node *next, *other; };
static struct node *cell(struct node *next, struct node *other) {
    struct node *made = malloc(sizeof *made);
    if (!made) abort();
    made->next = next;
    made->other = other;
    return made;
}
static struct node *create(void) {
    struct node *list = NULL;
    do list = cell(list, NULL); while (__VERIFIER_nondet_int());
    return list;
}
static struct node *reverse(struct node *list) {
    struct node *done = NULL;
    while (list) {
        struct node *rest = list->next;
        list->next = done;
        done = list;
        list = rest;
    }
    return done;
}
static void destroy(struct node *tree) {
    if (!tree) return;
    destroy(tree->next);
    destroy(tree->other);
    free(tree);
}
"""


def one_list(sites: int) -> str:
    calls = "list = reverse(list);\n" * sites
    return f"int main(void) {{ struct node *list = create();\n{calls}destroy(list); }}\n"


def many_lists(sites: int) -> str:
    made = "".join(f"struct node *list{i} = create();\n" for i in range(sites))
    freed = "".join(f"destroy(list{i});\n" for i in range(sites))
    return f"int main(void) {{\n{made}{freed}}}\n"


def layers(depth: int) -> str:
    text = "static struct node *layer0(void) { return create(); }\n"
    for i in range(1, depth + 1):
        text += (f"static struct node *layer{i}(void) "
                 f"{{ return cell(layer{i - 1}(), layer{i - 1}()); }}\n")
    return text + f"int main(void) {{ destroy(layer{depth}()); }}\n"


EXPERIMENTS: list[tuple[str, Callable[[int], str], str]] = [
    ("N calls that reverse one list", one_list, "reverse"),
    ("N calls that each make a list, all alive at once", many_lists, "create"),
    ("N layers, each calling the next twice", layers, "create"),
]


def output_of(heapproof: Path, *arguments: str) -> str:
    return subprocess.run([str(heapproof), *arguments], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def measure(heapproof: Path, program: Path, function: str, rounds: int) -> tuple[int, int, float]:
    """The entries of `function`, the steps, and the median seconds of analysis."""
    reports = [json.loads(output_of(heapproof, "check", "--format=json", str(program)))
               for _ in range(rounds)]
    if reports[0]["verdict"] != "proved":
        raise SystemExit(f"{program.name} is {reports[0]['verdict']}")
    summaries = output_of(heapproof, "lower", "--summaries", function, str(program))
    return (len(re.findall(r"^  entry \d+$", summaries, re.M)), reports[0]["stats"]["steps"],
            statistics.median(report["stats"]["analysis_seconds"] for report in reports))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--heapproof", type=Path, default=ROOT / "build/bin/heapproof")
    parser.add_argument("--rounds", type=int, default=7, help="runs on each program")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for title, generate, function in EXPERIMENTS:
            print(f"{title}\n   N  entries of {function:7}    steps  analysis ms  times N=1")
            times = []
            for size in SIZES:
                program = Path(folder) / f"{generate.__name__}-{size}.c"
                program.write_text(PRELUDE + generate(size))
                entries, steps, seconds = measure(arguments.heapproof, program, function,
                                                  max(1, arguments.rounds))
                times.append(seconds)
                print(f"{size:4}  {entries:18}  {steps:7}  {seconds * 1000:11.1f}  "
                      f"{seconds / times[0]:9.1f}")
            print(f"doubling N from {SIZES[-2]} multiplies the time by "
                  f"{times[-1] / times[-2]:.2f}\n")


if __name__ == "__main__":
    main()
