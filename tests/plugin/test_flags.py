"""The analysis must see the program that the compiler sees.

Each source compiles only under its flags, so the defect is reported only if they arrive.
"""

from host import CLANG, DEFECT, PluginTest
from support import FAULTY


def holds(condition):
    return f'_Static_assert({condition}, "");\n'


def defines(condition):
    return f"#if !({condition})\n#error\n#endif\n"


class Flags(PluginTest):
    def assert_checked(self, cases):
        for flags, opening in cases.items():
            with self.subTest(flags):
                self.assertIn(DEFECT, self.compile(opening + FAULTY, *flags.split()))

    def test_macros(self):
        major = self.execute(CLANG, "-dumpversion").stdout.split(".")[0]
        self.assert_checked({
            "-DA=2 -DB -UB -DF(x)=x+1": defines("F(A) == 3 && !defined B"),
            "-O0": defines(f"!defined __OPTIMIZE__ && __clang_major__ == {major}"),
            "-O2": "#include <stdio.h>\n" + defines("__OPTIMIZE__ && !defined __NO_INLINE__"),
            "-Os": defines("__OPTIMIZE_SIZE__"),
            "-pthread": defines("_REENTRANT"),
            "-fno-pic": defines("!defined __PIC__"),
            "-fPIC": defines("__PIC__ == 2"),
            "-ffast-math": defines("__FAST_MATH__"),
            "-fsanitize=address": defines("__has_feature(address_sanitizer)"),
        })

    def test_search_paths(self):
        self.write("one/config.h", "#define FROM 1\n")
        self.write("two/config.h", "#define FROM 2\n")
        self.write("root/usr/include/stdio.h", "#define FROM 3\n")
        quoted, angled = '#include "config.h"\n', "#include <config.h>\n"
        self.assert_checked({
            "-Itwo -Ione": angled + holds("FROM == 2"),
            "-isystem one -Itwo": angled + holds("FROM == 2"),
            "-idirafter two -isystem one": angled + holds("FROM == 1"),
            "-Ione -iquote two": quoted + holds("FROM == 2"),
            "-iquote two -Ione": angled + holds("FROM == 1"),
            "-include one/config.h": holds("FROM == 1"),
            "-imacros two/config.h": holds("FROM == 2"),
            "--sysroot=root": "#include <stdio.h>\n#include <stddef.h>\n" + holds("FROM == 3"),
            "-nostdinc": defines("!__has_include(<stddef.h>)"),
        })

    def test_a_precompiled_header(self):
        self.write("all.h", "#define FROM 4\nstatic inline int one(void) { return 1; }\n")
        self.assertEqual(self.clang("-x", "c-header", "all.h", "-o", "all.h.pch").stderr, "")
        self.assert_checked({"-include all.h": holds("FROM == 4")})

    def test_dialects(self):
        self.assert_checked({
            "-std=c99": defines("__STDC_VERSION__ == 199901L && __STRICT_ANSI__"),
            "-std=gnu89": defines("!defined __STDC_VERSION__"),
            "-ffreestanding": defines("!__STDC_HOSTED__"),
            "-fms-extensions": "__int64 wide;\n",
            "-fbracket-depth=400": holds("(" * 300 + "1" + ")" * 300),
            "-Wno-int-conversion": "int *address = 4096;\n",
        })

    def test_targets_and_layout(self):
        self.assert_checked({
            "--target=x86_64-linux-gnu -m32": holds("sizeof(void *) == 4"),
            "--target=x86_64-linux-gnu -ffreestanding -mavx2":
                "#include <emmintrin.h>\n" + defines("__AVX2__"),
            "--target=aarch64-linux-gnu": holds("(char)-1 > 0") + defines("__aarch64__"),
            "--target=aarch64-linux-gnu -fsigned-char": holds("(char)-1 < 0"),
            "--target=arm-none-eabi -mcpu=cortex-m4": defines("__ARM_ARCH == 7"),
            "-funsigned-char": holds("(char)-1 > 0"),
            "-fpack-struct": holds("sizeof(struct { char c; int i; }) == 5"),
            "-fshort-enums": holds("sizeof(enum { ONLY }) == 1"),
            "-fshort-wchar": holds("sizeof(L'a') == 2"),
        })
