"""`check -p`: reading a compilation database, and what each command means."""

import json
import os

from builds import BuildTest
from support import CORRECT, FAULTY, HEAPPROOF


def asserting(condition):
    return f'_Static_assert({condition}, "");\n' + CORRECT


class Reading(BuildTest):
    def test_a_folder_or_a_file_of_any_name(self):
        self.write("a.c", FAULTY)
        self.database("cc -c a.c")
        self.write("other.json", (self.folder / "build/compile_commands.json").read_text())
        self.write("build/compile_flags.txt", "-Wall\n")
        for place in ("build", "build/", "build/compile_commands.json", "other.json"):
            self.assertEqual(self.defects(self.report("-p", place, status=1)),
                             [("use-after-free", "a.c", 7)])

    def test_arguments_and_a_relative_directory(self):
        self.write("my src/a.c", asserting("sizeof TEXT == 4"))
        self.write("build/compile_commands.json", json.dumps([
            {"directory": "../my src", "file": "a.c", "arguments": ["cc", '-DTEXT="a b"', "a.c"]}]))
        self.assertEqual(self.verdicts(self.build_report()), [("my src/a.c", "main", "proved")])

    def test_bad_databases(self):
        self.write("a.c", CORRECT)
        self.assert_rejected("cannot read 'build': No such file", "check", "-p", "build")
        self.assert_rejected("compile_commands.json': No such file", "check", "-p", ".")
        entry = json.dumps({"directory": str(self.folder), "file": "a.c", "command": "cc a.c"})
        for text, cause in (("", "not a compilation database"), ("{}", "Expected array"),
                            ('[{"file": "a.c"}]', "Missing key"), ("[]", "no command that"),
                            (f"[{entry}, {entry[:-9]}", "not a compilation database"),
                            (f"[{entry}", "not a compilation database")):
            with self.subTest(text):
                self.write("build/compile_commands.json", text)
                self.assert_rejected(cause, "check", "-p", "build")

    def test_operands_select_entries(self):
        self.write("good/a.c", CORRECT)
        self.write("b.c", FAULTY)
        self.database("cc -c good/a.c", "cc -c b.c")
        for operand in ("good/a.c", "good", "./build/../good/a.c"):
            self.assertEqual(self.verdicts(self.build_report(operand)),
                             [("good/a.c", "main", "proved")])
        self.assert_rejected("no command that compiles 'c.c'", "check", "-p", "build", "c.c")

    def test_other_languages_are_skipped(self):
        for name in ("a.cpp", "b.S", "c.c", "d.c", "e.h"):
            self.write(name, "this is not C")
        self.write("f.inc", CORRECT)
        self.database("c++ -c a.cpp", "cc -c b.S", "g++ -c c.c", "cc -x c++ -c d.c",
                      "cc -x c-header e.h", "cc -xc -c f.inc")
        self.assertEqual(self.verdicts(self.build_report()), [("f.inc", "main", "proved")])

    def test_an_entry_that_does_not_compile_hides_no_other(self):
        self.write("a.c", CORRECT)
        self.write("bad.c", "int f(void) { return missing; }\n")
        self.write("b.c", FAULTY)
        self.database("cc -c bad.c", "cc -c absent.c", "cc -c a.c")
        report = self.build_report(status=2)
        self.assertEqual(self.verdicts(report), [("a.c", "main", "proved")])
        self.assertEqual((report["verdict"], report["unchecked_files"]),
                         ("unproved", ["bad.c", "absent.c"]))
        self.database("cc -c bad.c", "cc -c b.c")
        done = self.heapproof("check", "-p", "build", status=2)
        self.assertRegex(done.stderr, r"(?s)bad\.c:1:22: error: .*'bad\.c' was not checked")
        self.assertIn("b.c:7:5: warning", done.stdout)

    def test_the_report_does_not_overwrite_an_input(self):
        self.write("a.c", CORRECT)
        self.database("cc -c a.c")
        for path in ("a.c", "build/compile_commands.json"):
            self.assert_rejected("it is an input file", "check", "-p", "build", "-o", path)

    def test_file_names_work_from_where_the_user_stands(self):
        self.write("src/a.c", FAULTY)
        self.database("cc -c ../src/a.c", folder="build")
        self.assertEqual(self.build_report(status=1)["findings"][0]["file"], "src/a.c")
        done = self.execute("env", "-C", "build", HEAPPROOF, "check", "-p", ".")
        self.assertIn(f"{self.folder.resolve()}/src/a.c:7:5: warning", done.stdout)
        self.assertIn("*p = 1;", done.stdout)


class Commands(BuildTest):
    def assert_holds(self, condition, command, verdict="proved"):
        with self.subTest(command):
            self.write("src/a.c", asserting(condition))
            self.database(command + " -c ../src/a.c", folder="build")
            self.assertEqual(self.build_report()["verdict"], verdict)

    def test_paths_are_taken_from_the_entrys_directory(self):
        self.write("build/gen/size.h", "#define SIZE 3\n")
        self.write("gen/size.h", "#define SIZE 4\n")
        self.write("size.h", "#define SIZE 5\n")
        for flags in ("-Igen -include size.h", "-isystem gen -imacros size.h",
                      "--include=gen/size.h", "-iquote./gen -includesize.h"):
            self.assert_holds("SIZE == 3", "cc " + flags)

    def test_macros_in_every_spelling(self):
        for flags in ("-DN=2", "-D N=2", "-DN=1 -UN -DN=2", "-Wp,-MD,a.d,-DN=2",
                      "-Xpreprocessor -DN=2", "-Xclang -DN=2", "--define-macro N=2"):
            self.assert_holds("N == 2", "cc " + flags)

    def test_flags_after_two_dashes_come_last(self):
        self.write("a.c", asserting("N == 2"))
        self.database("cc -DN=1 -c a.c")
        self.assertEqual(self.build_report("--", "-DN=2")["verdict"], "proved")

    def test_response_files(self):
        self.write("build/outer.rsp", "-DA=1\n@inner.rsp\n")
        self.write("build/inner.rsp", '"-DB=1 + 1"')
        self.assert_holds("A + B == 3", "cc @outer.rsp")
        self.database("cc @absent.rsp -c ../src/a.c", folder="build")
        self.assertIn("response file 'absent.rsp'",
                      self.heapproof("check", "-p", "build", status=2).stderr)

    def test_flags_of_gcc_are_dropped_and_the_others_kept(self):
        self.assert_holds("(char)-1 > 0 && sizeof(enum { A }) == 1 && sizeof(void *) == 4",
                          "x86_64-linux-gnu-gcc -fconserve-stack -funsigned-char -fanalyzer "
                          "-mindirect-branch=thunk -m32 -mpreferred-stack-boundary=2 -Wlogical-op "
                          "-specs=nano.specs --param max-inline-insns=1 -fshort-enums -Werror")

    def test_a_flag_of_gcc_becomes_its_equivalent(self):
        self.assert_holds("sizeof(struct { struct in { char c[8]; }; char d; }) == 9",
                          "gcc -fplan9-extensions")

    def test_a_meaning_that_is_lost_rules_out_a_proof(self):
        for command in ("gcc -funsigned-bitfields", "gcc -fsso-struct=big-endian",
                        "z99-none-elf-gcc"):
            self.assert_holds("1", command, "conditional")

    def test_old_c_that_gcc_accepts(self):
        self.write("a.c", "main() { return later(); }\nlater() { return 0; }\n")
        self.database("gcc -Wall -c a.c")
        self.assertEqual(self.build_report()["unchecked_files"], [])

    def test_targets(self):
        for command in ("avr-gcc", "ccache /opt/bin/avr-gcc-12.2", "env A=1 icecc avr-gcc",
                        "clang --target=avr", "clang -target avr", "arm-linux-gcc --target=avr"):
            self.assert_holds("sizeof(int) == 2", command)
        self.assert_holds("sizeof(enum { A }) == 1 && __arm__", "arm-none-eabi-gcc -mthumb")
        self.assert_holds("sizeof(int) == 4", "musl-gcc")
        self.database("clang --target=nowhere -c src/a.c")
        self.assertIn("'--target=nowhere'", self.heapproof("check", "-p", "build", status=2).stderr)

    def test_sysroots(self):
        self.write("root/usr/include/board.h", "#define BOARD 1\n")
        self.write("kit/aarch64-linux-gnu/sysroot/usr/include/board.h", "#define BOARD 2\n")
        self.write("kit/arm-none-eabi/include/board.h", "#define BOARD 3\n")
        self.write("kit/bin/placeholder", "")
        for board, command in ((1, "cc --sysroot=../root"), (1, "cc --sysroot ../root"),
                               (2, "../kit/bin/aarch64-linux-gnu-gcc"),
                               (3, "../kit/bin/arm-none-eabi-gcc")):
            self.assert_holds(f"BOARD == {board}", command + " -include board.h")

    def test_precompiled_headers_are_read_as_source(self):
        self.write("build/all.h", "enum { N = 2 };\n")
        for name in ("all.h.gch", "all.h.pch", "orphan.pch"):
            self.write("build/" + name, "CPCH from another compiler")
        for flags in ("-Winvalid-pch -include all.h", "-include-pch all.h.pch",
                      "-Xclang -include-pch -Xclang all.h.pch -Xclang -include -Xclang all.h"):
            self.assert_holds("N == 2", "cc " + flags)
        self.heapproof("check", "src/a.c", "--", "-include", "build/all.h")
        self.database("cc -include-pch orphan.pch -c ../src/a.c", folder="build")
        self.assertIn("precompiled header", self.heapproof("check", "-p", "build", status=2).stderr)

    def test_a_command_runs_nothing_and_writes_nothing(self):
        self.write("build/cc", "#!/bin/sh\ntouch ran\n")
        (self.folder / "build/cc").chmod(0o755)
        self.assert_holds("1", "./cc -o a.o -MD -MFa.d -MJ a.json -Wp,-MMD,b.d -save-temps=obj "
                          "-fplugin=./absent.so -Xclang -load -Xclang ./absent.so -ftime-trace "
                          "-Xclang -dependency-file -Xclang c.d --serialize-diagnostics a.dia "
                          "-fmodules -fmodules-cache-path=cache -module-dependency-dir deps "
                          "-Xclang -header-include-file -Xclang h.txt -mllvm -stats -wrapper ./cc")
        self.assertEqual(sorted(os.listdir(self.folder)), ["build", "src"])
        self.assertEqual(sorted(os.listdir(self.folder / "build")), ["cc", "compile_commands.json"])
