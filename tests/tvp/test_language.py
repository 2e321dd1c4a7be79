"""What each construct of TVP means."""

from harness import EMPTY, TvpTest

CHAIN = "%n = {u, v, w} %p = { a = {u} b = {v} c = {w} e = {u->v, (v, w):1/2} }"
GRAPH = "%p a(v) %p b(v) %p c(v) %p e(v, w)"


class Formulas(TvpTest):
    def test_values(self):
        cases = {
            "1 | 0 & 0": "1", "!0 & 0": "0", "0 -> 0 -> 0": "0", "0 <-> 0 -> 1": "0",
            "1/2 & 1": "1/2", "(1/2 ? a(x) : a(x) | c(x))": "1", "(1/2 ? 1 : 0)": "1/2",
            "!E(v) a(v) & b(v)": "1", "A(v) a(v) <-> v == x": "1", "E(x) b(x)": "1",
            "E(v) b(v) & e+(x, v)": "1", "E(v) c(v) & e+(x, v)": "1/2", "e+(x, x)": "0",
            "e*(x, x)": "1", "E(v) b(v) & TC(v, x)(p, q) e(q, p)": "1",
            "|/{ z(x) : z in {b, a} }": "1", "&/{ z(x) : z in {a} + {b} }": "0",
            "&/{ z(x) : z in {a, b} - {b} }": "1", "|/{ z(x) : z in {} }": "0",
            "&/{ z(x) : z in {a, b} & {c, a} }": "1", "|/{ z(x) : z in {a, b} & {b} }": "0",
        }
        for formula, value in cases.items():
            with self.subTest(formula):
                [result] = self.after(GRAPH + " %p r()", f"%p a(x) {{ r() = {formula} }}", CHAIN)
                self.assertEqual(result.partition("r = ")[2] or "0", value)

    def test_macros(self):
        program = r"""
            #define TWICE(f, x) f(f(x))
            #define NOT(x) \
                !(x)
            #define NAME(x) flag_ ## x
            #define GONE
            #undef GONE
            %p NAME(one)() /* a comment
            over two lines */ %%
            %action Act() {
            #if defined GONE || 1 + 1 != 2
                #error "not here"
            #elif !UNKNOWN
                %message NOT(TWICE(NOT, flag_one())) -> "say \"yes\"\n" + NAME(one)
            #else
                %message 1 -> "no"
            #endif
            } %% s Act() t"""
        self.assertEqual(self.messages(*self.files(program)), [("s", 'say "yes"\nflag_one')])


class Actions(TvpTest):
    def test_updates_happen_at_once(self):
        self.assertEqual(self.after("%p p() %p q()", "{ p() = q() q() = p() }",
                                    "%n = {} %p = { p = 1 }"), ["q = 1"])

    def test_the_later_of_two_updates_or_actions_counts(self):
        self.assertEqual(self.after("%p p() %p q()", "{ p() = 0 q() = 1 p() = 1 q() = 0 }", EMPTY),
                         ["p = 1"])
        program = '%% %action Act() {} %action Act() { %message 1 -> "m" } %% s Act() t'
        self.assertEqual(self.messages(*self.files(program)), [("s", "m")])

    def test_a_precondition_binds_its_free_variables(self):
        results = self.after(GRAPH + " %p last()", "%p e(x, y) { last() = c(y) & b(x) }", CHAIN)
        self.assertEqual(sorted("last" in each for each in results), [False, True])

    def test_focus_splits_a_summary(self):
        summary = "%n = {u} %p = { sm = {u:1/2} a = {u:1/2} }"
        self.assertEqual(len(self.after("%p a(v)", "%f { foreach (z in {a}) { z(v) } }", summary)),
                         3)
        self.write("p", "tvla.engine.actionOrder = pub")
        self.assertEqual(len(self.after("%p a(v)", "%f { a(v) }", summary, "--props=p")), 1)

    def test_retain_speaks_of_the_structure_before_the_updates(self):
        self.assertEqual(self.after("%p a(v) %p b(v)", "{ a(v) = b(v) } %retain !a(v)",
                                    "%n = {u, v} %p = { a = {u} b = {v} }"),
                         ["a = {u0} b = {u0}"])

    def test_retain_may_leave_a_node_in_doubt(self):
        self.assertEqual(self.after("%p a(v)", "%retain a(v)", "%n = {u} %p = { a = {u:1/2} }"),
                         ["inac = {u0:1/2} a = {u0:1/2}"])

    def test_new_copies_nodes(self):
        action = ("%new a(v) { b(v) = E(w) instance(v, w) & a(w) }"
                  "%message E(v) b(v) & isNew(v) -> \"copied\" %message b(v) & a(v) -> \"same\"")
        program = f"%p a(v) %p b(v) %% %action Act() {{ {action} }} %% s Act() t"
        self.assertEqual(self.messages(*self.files(program, "%n = {u} %p = { a = {u} }")),
                         [("s", "copied")])
        self.assertEqual(self.messages(*self.files(program, "%n = {u} %p = {}")), [])

    def test_derived_updates_and_their_properties(self):
        declarations = "%i r() = !q() %i q() = !p() %p p()"
        before = "%n = {} %p = { q = 1 }"
        cases = [
            ("", "", "r = 1 p = 1"),
            ("", "q() = 1/2", "r = 1/2 q = 1/2 p = 1"),
            ("", "q() = 1/2 auto", "r = 1 p = 1"),
            ("difference = false", "", "q = 1 p = 1"),
            ("differenceIdForms = false", "q() = 1/2 auto", "p = 1"),
            ("differenceNonIdForms = true", "q() = 1/2", "r = 1 p = 1"),
        ]
        for setting, update, expected in cases:
            with self.subTest(setting=setting, update=update):
                self.write("a.properties", "# read because of its name\n"
                           "tvla.generateAutomaticConstraints: false\n"
                           + (setting and "tvla.differencing.") + setting)
                self.assertEqual(self.after(declarations, f"{{ p() = 1 {update} }}", before),
                                 [expected])

    def test_a_wrong_update_is_noted(self):
        program = "%p p() %r p() ==> 0 %% %action Act() { { p() = 1 } } %% s Act() t"
        self.assertIn("s: note: an update broke a constraint",
                      self.heapproof("tvp", *self.files(program)).stdout)

    def test_frozen_structures_go_no_further(self):
        files = self.files('%% %action Act() { %message 1/2 -> "m" } %% s Act() t t Act() u', EMPTY)
        self.assertEqual(self.messages(*files), [("s", "m"), ("t", "m")])
        self.write("p", "tvla.engine.freezeStructuresWithMessages = true")
        self.assertEqual(self.messages(*files, "--props", "p"), [("s", "m")])
