"""`heapproof.h`, which heapproof finds by itself and compilers make nothing of."""

from support import BUILD, ROOT, ScratchTest


class Header(ScratchTest):
    def test_it_compiles_to_nothing(self):
        plain = "struct n { struct n *next; };\nint f(struct n *p) { return p != 0; }\n"
        asserting = "#include <heapproof.h>\n" + plain.replace(
            "return", "HEAPPROOF_ASSERT_LIST(p, next); return")
        for compiler in ("gcc", "clang-19"):
            for standard in ("c89", "c17"):
                codes = [self.execute(compiler, f"-std={standard}", "-Wall", "-Wextra", "-pedantic",
                                      "-Werror", "-O1", "-S", "-o-", f"-I{BUILD}/include",
                                      self.write("a.c", text)) for text in (plain, asserting)]
                self.assertEqual([done.stderr for done in codes], ["", ""])
                self.assertEqual(codes[0].stdout, codes[1].stdout)

    def test_every_assertion_compiles_without_heapproof(self):
        programs = sorted((ROOT / "tests/programs/assertions").glob("*.c"))
        self.assertTrue(programs)
        for compiler in ("gcc", "clang-19"):
            done = self.execute(compiler, "-fsyntax-only", f"-I{BUILD}/include", *programs)
            self.assertEqual(done.returncode, 0, done.stderr)
