"""The Debian package, unpacked where it was not built for, works by itself."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from lsp import Server, ours
from support import BUILD, CORRECT, FAULTY, ScratchTest

DEFECT = "[heapproof-use-after-free]"
PROJECT = """cmake_minimum_required(VERSION 3.20)
project(demo C)
find_package(heapproof 0.1 REQUIRED)
add_executable(checked a.c)
add_executable(unchecked b.c)
heapproof_enable(checked)
"""


class Package(ScratchTest):
    @classmethod
    def setUpClass(cls):
        place = Path(cls.enterClassContext(tempfile.TemporaryDirectory())).resolve()
        subprocess.run(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", place / "made"],
                       cwd=place, check=True, stdout=subprocess.DEVNULL)
        cls.deb, = (place / "made").glob("heapproof_*.deb")
        subprocess.run(["dpkg-deb", "--extract", cls.deb, place / "some root"], check=True)
        cls.prefix = place / "some root/usr"
        cls.command = cls.prefix / "bin/heapproof"
        cls.versions = [path.stem[6:] for path in cls.prefix.glob("lib/heapproof/clang-*.so")]

    def output(self, *command, status=0):
        done = self.execute(*command)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def test_dependencies(self):
        depends = self.output("dpkg-deb", "--field", self.deb, "Depends")
        for package in "libclang1-19", "libclang-common-19-dev", "libjansson4", "libstdc++6":
            self.assertIn(package, depends)
        self.assertIn("clangd-19", self.output("dpkg-deb", "--field", self.deb, "Recommends"))

    def test_no_file_names_the_build(self):
        for path in self.prefix.rglob("*"):
            if path.is_file():
                self.assertFalse(bytes(BUILD) + b"/" in path.read_bytes(), path)

    def test_the_command_the_plugin_and_the_launcher_report_a_defect(self):
        self.write("a.c", FAULTY)
        self.assertIn(DEFECT, self.output(self.command, "check", "a.c", status=1))
        self.assertIn("19", self.versions)
        for version in filter(lambda each: shutil.which(f"clangd-{each}"), self.versions):
            clang = f"clang-{version}"
            plugin = self.output(self.command, "plugin-path", clang).rstrip("\n")
            self.assertIn(self.prefix, Path(plugin).parents)
            self.assertIn(DEFECT, self.output(clang, f"-fplugin={plugin}", "-c", "a.c"))
            with Server([f"{self.command}-clangd", "--heapproof-timeout=0"], self.folder,
                        {"CLANGD": f"clangd-{version}"}) as server:
                self.assertIn(DEFECT, ours(server.open(self.folder / "a.c", FAULTY))[0]["message"])

    def test_the_header_of_assertions(self):
        self.write("a.c", "#include <heapproof.h>\nstruct n { struct n *next; };\n"
                   "int main(void) { struct n a = {&a}; HEAPPROOF_ASSERT_LIST(&a, next); }\n")
        self.assertIn("[heapproof-assertion]", self.output(self.command, "check", "a.c", status=1))
        self.output("gcc", f"-I{self.prefix}/include", "-c", "a.c")

    def configure(self, compiler):
        self.write("CMakeLists.txt", PROJECT)
        self.write("a.c", FAULTY)
        self.write("b.c", FAULTY)
        return self.output("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={self.prefix}",
                           f"-DCMAKE_C_COMPILER={compiler}")

    def test_cmake_with_clang(self):
        self.configure("clang-19")
        built = self.output("cmake", "--build", "out")
        self.assertEqual(re.findall(r"(\w\.c):7:5: warning: .*heapproof", built), ["a.c"])

    def test_cmake_with_gcc(self):
        self.assertIn("heapproof has no plugin for GNU", self.configure("gcc"))
        check = "cmake", "--build", "out", "--target", "heapproof-check"
        failed = self.execute(*check)
        self.assertNotEqual(failed.returncode, 0)
        self.assertEqual(re.findall(r"(\w\.c):7:5: warning: .*heapproof", failed.stdout), ["a.c"])
        self.write("a.c", CORRECT)
        self.assertIn("verdict: proved", self.output(*check))

    def test_the_manual_has_every_command_option_and_check(self):
        page = self.output("gzip", "-dc", self.prefix / "share/man/man1/heapproof.1.gz")
        page = page.replace("\\-", "-")
        usage = self.output(self.command, "--help")
        for name in re.findall(r"^  heapproof ([a-z][\w-]*)", usage, re.M):
            self.assertIn(f"\n.SS heapproof {name}\n", page)
        terms = re.findall(r"^  (-[\w-]+)", usage, re.M)
        terms += re.findall(r"^\S+", self.output(self.command, "explain"), re.M)
        self.assertIn("--strict", terms)
        for term in set(terms) - {"--help"}:
            self.assertIn(f".TP\n\\fB{term}\\fI", page)

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_heapproof "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return self.output("bash", "-c", script,
                           self.prefix / "share/bash-completion/completions/heapproof",
                           os.fspath(self.command), *words).split()

    def test_bash_completion(self):
        self.assertEqual(self.complete("ch"), ["check"])
        self.assertEqual(self.complete("check", "--mal"), ["--malloc-never-fails"])
        self.assertEqual(self.complete("tvp", "--mal"), [])
        self.assertEqual(self.complete("check", "--format", "j"), ["json"])
        self.assertEqual(self.complete("check", "--format", "=", "j"), ["json"])
        self.assertEqual(self.complete("check", "--disable", "leak,dou"), ["leak,double-free"])
        self.assertEqual(self.complete("explain", "dou"), ["double-free"])
        self.assertEqual(self.complete("check", "--strict", ""), [])  # so bash offers files
        self.assertEqual(self.complete("check", "--", "--mal"), [])
