"""Whole analyses of list programs, and the forms of their results."""

import json

from harness import HERE, LIST, REVERSE, STACK, TvpTest


class Lists(TvpTest):
    def test_correct_programs_raise_nothing(self):
        for program in REVERSE, STACK:
            for join in "rel", "part":
                with self.subTest(program=program, join=join):
                    report = self.analyse(program, LIST, "--join", join, "--strict")
                    self.assertEqual(report["messages"], [])
                    for location in report["locations"]:
                        self.assertGreater(location["structures"], 0)
                        self.assertFalse(location["breached"])

    def test_every_join_finds_the_faults(self):
        for join in "rel", "part", "ind":
            with self.subTest(join=join):
                self.assertIn(("end", "a cell may be lost"),
                              self.messages(REVERSE, LIST, "-DFORGETFUL", "--join", join))
                self.assertIn(("step", "rest may be null"),
                              self.messages(STACK, LIST, "-D", "HASTY=2", "--join", join))
        self.assertEqual(self.messages(STACK, LIST, "-DHASTY=0"), [])

    def test_the_single_structure_join_keeps_one_at_each_location(self):
        report = self.analyse(REVERSE, LIST, "--join=ind")
        self.assertEqual({each["structures"] for each in report["locations"]}, {1})

    def test_fewer_stored_locations_give_the_same_messages(self):
        counts = []
        for storing in "all", "ext", "back":
            self.write("p", f"tvla.cfg.saveLocations = {storing}")
            report = self.analyse(STACK, LIST, "-DHASTY", "--props=p")
            self.assertEqual([each["location"] for each in report["messages"]], ["step", "cut"])
            counts.append(report["stats"]["structures"])
        self.assertTrue(counts[0] > counts[1] > counts[2], counts)

    def test_text_and_exit_status(self):
        done = self.heapproof("tvp", REVERSE, LIST, "-DFORGETFUL")
        self.assertRegex(done.stdout, r"\Aend: warning: a cell may be lost \[check\]\n"
                                      r"heapproof: 1 message; \d+ structures at 9 locations\n\Z")
        self.heapproof("tvp", REVERSE, LIST, "-DFORGETFUL", "--strict", status=1)

    def test_a_limit_is_no_proof(self):
        self.assertFalse(self.analyse(REVERSE, LIST, "--max-memory=0.001", status=1)["complete"])
        done = self.heapproof("tvp", REVERSE, LIST, "--max-memory=0.001", status=1)
        self.assertIn("messages may be missing", done.stdout)

    def test_json_keeps_version_1(self):
        sample = json.loads((HERE / "report-v1.json").read_text())
        report = self.analyse(REVERSE, LIST, "-DFORGETFUL")
        self.assertLessEqual(sample["stats"].keys(), report["stats"].keys())
        self.assertEqual(sample["stats"]["structures"], report["stats"]["structures"])
        for key in sample.keys() - {"stats"}:
            self.assertEqual(sample[key], report[key])

    def test_written_structures_can_be_read_again(self):
        self.heapproof("tvp", REVERSE, LIST, "-DFORGETFUL", "--tvs=out.tvs")
        written = (self.folder / "out.tvs").read_text()
        sample = HERE / "structures-v1.tvs"
        self.assertEqual(written.splitlines()[0], sample.read_text().splitlines()[0])
        self.assertEqual(written.count("%location"), 1)
        self.assertIn('%message "a cell may be lost"', written)
        for structures in "out.tvs", str(sample):
            report = self.analyse(REVERSE, structures)
            self.assertEqual(report["locations"][0], {"name": "loop", "structures": 3,
                                                      "breached": False})
            self.assertEqual(report["messages"][0]["text"], "a cell may be lost")

    def test_pictures(self):
        report = self.analyse(REVERSE, LIST, "--dot=out.dot")
        pictures = (self.folder / "out.dot").read_text()
        self.assertEqual(pictures.count("digraph"), report["locations"][1]["structures"])
        self.assertIn("peripheries=2", pictures)
        self.assertIn('label="done"', pictures)
        self.assertRegex(pictures, r'u\d -> u\d \[label="next", style=dashed\]')

    def test_more_than_64_nodes(self):
        """Each cell has a name of its own, so that none are merged."""
        count = 70
        cells = [f"c{i}" for i in range(count)]
        program = ("%s Pointers {rest, done, cell}\n"
                   f"foreach (c in {{{', '.join(cells)}}}) {{ %p is[c](v) }}\n"
                   + (HERE / "reverse.tvp").read_text().split("\n", 2)[2])
        program = program.replace('#include "', f'#include "{HERE}/')
        links = ", ".join(f"{a}->{b}" for a, b in zip(cells, cells[1:]))
        paths = ", ".join(f"{a}->{b}" for i, a in enumerate(cells) for b in cells[i:])
        names = " ".join(f"is[{cell}] = {{{cell}}}" for cell in cells)
        heap = (f"%n = {{{', '.join(cells)}}} %p = {{ rest = {{c0}} {names} next = {{{links}}} "
                f"from[rest] = {{{', '.join(cells)}}} path = {{{paths}}} }}")
        report = self.analyse(*self.files(program, heap))
        self.assertEqual(report["messages"], [])
        self.assertEqual(report["locations"][0]["structures"], count + 1)
