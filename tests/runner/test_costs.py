"""The ledger notices a slowdown."""

from costs import Ledger
from support import ScratchTest


class Costs(ScratchTest):
    def setUp(self):
        super().setUp()
        self.table = self.folder.resolve() / self.write(
            "costs.tsv", "program\tsteps\tstructures\na/b.c\t100000\t100\ngone.c\t1\t1\n")

    def complaints(self, name, steps, structures, ledger=None):
        program = self.folder / self.write(name, "")
        return list((ledger or Ledger(self.table)).complaints(
            program, {"steps": steps, "structures": structures}))

    def test_a_little_more_or_much_less_is_fine(self):
        self.assertEqual(self.complaints("a/b.c", 110000, 1), [])

    def test_much_more_is_not(self):
        self.assertIn("130000 steps, up from 100000", self.complaints("a/b.c", 130000, 100)[0])
        self.assertIn("140 structures", self.complaints("a/b.c", 100000, 140)[0])

    def test_steps_are_known_only_of_recorded_programs(self):
        names = "a/b.c", "new.c", "../elsewhere/a/b.c"
        self.assertEqual([Ledger(self.table).steps(self.folder / name) for name in names],
                         [100000, 0, 0])

    def test_a_new_program_must_be_recorded(self):
        self.assertIn("no recorded cost", self.complaints("c.c", 5, 6)[0])
        ledger = Ledger(self.table, recording=True)
        self.assertEqual(self.complaints("c.c", 5, 6, ledger), [])
        ledger.save()
        self.assertEqual(self.table.read_text(), "program\tsteps\tstructures\nc.c\t5\t6\n")
