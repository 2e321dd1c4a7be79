"""Each row of the table of models, against the prototypes in the system's headers."""

import json
import re
import shutil
import unittest
from typing import Any, Iterator, NamedTuple

from support import HEAPPROOF, ROOT, ScratchTest

CLANG = shutil.which("clang-19")
HEADERS = """alloca.h arpa/inet.h ctype.h dirent.h dlfcn.h err.h errno.h error.h fcntl.h getopt.h
    grp.h inttypes.h langinfo.h locale.h malloc.h math.h netdb.h poll.h pthread.h pwd.h setjmp.h
    signal.h stdio.h stdlib.h string.h sys/file.h sys/ioctl.h sys/mman.h sys/random.h
    sys/resource.h sys/select.h sys/socket.h sys/stat.h sys/time.h sys/times.h sys/uio.h
    sys/utsname.h sys/wait.h syslog.h threads.h time.h ucontext.h unistd.h utime.h
    wctype.h fnmatch.h sys/epoll.h sys/eventfd.h sys/sendfile.h sys/statvfs.h termios.h
    wchar.h""".split()
INCLUDES = "#define _GNU_SOURCE\n" + "".join(f"#include <{name}>\n" for name in HEADERS)
INCLUDES += "#include <libgen.h>\n#undef basename\n"  # it hides the one of <string.h>

# Newer than glibc 2.36, removed from C, or declared only in a fortified build.
MAY_BE_MISSING = {"free_sized", "memset_explicit", "strlcpy", "strlcat", "gets", "sigsetjmp",
                  "__fdelt_chk", "__fdelt_warn"}
COMPILERS_OWN = re.compile(r"__builtin_|__sync_|__atomic_|__c11_|__VERIFIER_")


class Row(NamedTuple):
    name: str
    arguments: list[str]
    result: str


def rows() -> Iterator[Row]:
    text = (ROOT / "frontend/models/model_table.c").read_text()
    text = re.sub(r'"\s+"(?=\w)', "", text)
    for names, arguments, result in re.findall(r'\{"([^"]*)",\s*"([^"]*)",\s*"([^"]*)",', text):
        for name in names.split():
            if not COMPILERS_OWN.match(name):
                yield Row(name, arguments.split(), result)


def parameters_of(declaration: Any) -> list[str]:
    return [part["type"]["qualType"].replace("restrict", "").strip()
            for part in declaration.get("inner", []) if part["kind"] == "ParmVarDecl"]


@unittest.skipUnless(CLANG, "needs clang-19, to read the prototypes")
class Models(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        done = self.execute(str(CLANG), "-fsyntax-only", "-fno-builtin", "-Xclang",
                            "-ast-dump=json", self.write("headers.c", INCLUDES))
        self.declared = {each["name"]: each for each in json.loads(done.stdout)["inner"]
                         if each["kind"] == "FunctionDecl"}
        self.rows = [row for row in rows() if row.name in self.declared]

    def test_each_name_is_declared_and_has_one_row(self) -> None:
        names = [row.name for row in rows()]
        self.assertGreater(len(names), 400)
        self.assertEqual([name for name in names if names.count(name) > 1], [])
        self.assertEqual(set(names) - set(self.declared) - MAY_BE_MISSING, set())

    def test_notation_agrees_with_the_qualifiers(self) -> None:
        for row in self.rows:
            types = parameters_of(self.declared[row.name])
            for word, written in zip(row.arguments, types):
                with self.subTest(row.name, argument=word, type=written):
                    if word[0] in "wmteo":
                        self.assertNotRegex(written, r"^const [^*]*\*$")
                    if word[0] in "ru" and "jmp" not in row.name:
                        self.assertRegex(written, "(?i)const")
                    if word[0] == "h":
                        self.assertRegex(written, r"^(FILE|DIR) \*")
                    for position in re.findall(r"\$(\d)", word):
                        self.assertEqual(row.arguments[int(position) - 1], "i")

    def test_what_may_be_null_is_not_declared_nonnull_and_only_exits_are_noreturn(self) -> None:
        done = self.execute(str(CLANG), "-fsyntax-only", "-Xclang", "-ast-print", "headers.c")
        for row in self.rows:
            with self.subTest(row.name):
                line = re.search(rf"^extern [^(]*\b{row.name}\(.*", done.stdout, re.MULTILINE)
                positions = re.findall(r"nonnull\(([\d, ]+)\)", line[0] if line else "")
                nonnull = {int(n) for n in re.findall(r"\d+", " ".join(positions))}
                optional = {n + 1 for n, word in enumerate(row.arguments) if word.endswith("?")}
                self.assertEqual(nonnull & optional, set())
                if "noreturn" in self.declared[row.name]["type"]["qualType"]:
                    self.assertTrue(row.result == "exit" or "longjmp" in row.name)
                else:
                    self.assertNotEqual(row.result, "exit")

    def test_each_row_fits_a_call_by_its_prototype(self) -> None:
        source = INCLUDES
        for row in self.rows:
            types = parameters_of(self.declared[row.name])
            types = [each.replace("struct __va_list_tag *", "va_list") for each in types]
            parameters = ", ".join(f"__typeof__({each}) a{n}" for n, each in enumerate(types))
            arguments = ", ".join(f"a{n}" for n in range(len(types)))
            source += f"void use_{row.name}({parameters}) {{ ({row.name})({arguments}); }}\n"
        done = self.execute(HEAPPROOF, "check", "--format=json", self.write("calls.c", source))
        self.assertIn(done.returncode, (0, 1), done.stderr)
        functions = {each["name"]: each for each in json.loads(done.stdout)["functions"]}
        self.assertIn("a call to 'vfork'", functions["use_vfork"]["reason"])
        for row in self.rows:
            with self.subTest(row.name):
                self.assertNotIn("with these types", functions[f"use_{row.name}"]["reason"])


if __name__ == "__main__":
    unittest.main()
