"""A malformed file gets its name, its line and what was expected; a missing feature, its name."""

from harness import LIST, REVERSE, TvpTest

TAIL = " %% %action Act() {} %% s Act() t"


def action(body):
    return f"%p a(v) %% %action Act() {{ {body} }} %% s Act() t"


class Errors(TvpTest):
    def test_programs(self):
        cases = {
            "": "expected a declaration or '%%', found the end of the file",
            "%p a(v" + TAIL: "expected ',' or ')', found '%%'",
            "%p a(v) uniq" + TAIL: "expected a property of a predicate, found 'uniq'",
            "%p a(v) function" + TAIL: "expected a predicate of arity 2 for 'function'",
            "%p a(v) %p a(v)" + TAIL: "expected a new predicate, but 'a' is declared already",
            "%p a(u, v, w)" + TAIL: "predicates of arity above 2 are not supported",
            "%i a(v) = b(v)" + TAIL: "expected a declared predicate, found 'b'",
            "%i a(v) = sm(w)" + TAIL: "expected a bound variable, found 'w'",
            "%i a(v) = !a(v)" + TAIL: "recursive definitions are not supported",
            "%r sm(v) -> 0" + TAIL: "expected '==>', found '%%'",
            "foreach (x in S) {}" + TAIL: "expected a declared set, found 'S'",
            "%i a() = " + "(" * 2000: "expected a formula that nests at most 1000 deep",
            "%% %action Unused() { %p & } %%": "expected '/', found '}'",
            "%% %action Act(x) {} %% s Act() t": "expected 1 arguments for 'Act', found 0",
            "%% %% s Act() t": "expected a defined action, found 'Act'",
            action("%p a(v, v)"): "expected 1 arguments for 'a', found 2",
            action("%p a+(v)"): "expected a binary predicate in a closure, found 'a'",
            action("%retain v == w"): "expected a formula with one free variable",
            action('%p 1 %t "late"'): "expected the next part of the action or '}', found '%t'",
            action('%t "open'): "expected '\"' to end this string",
            "/* open": "expected '*/' to end this comment",
            "#ifdef X": "expected '#endif' for this condition",
            "#else": "expected '#if' before this '#else'",
            "#if 1 +": "expected a number or a name, found the end of the line",
            "#define": "expected the name of a macro",
            "#define F(": "expected the name of a macro parameter",
            "#line 3": "expected a preprocessor directive, found 'line'",
            '#include "gone.tvp"': "cannot read 'gone.tvp'",
            '#include "a.tvp"': "includes nest more than 64 deep",
            "%thread main {}": "'%thread' is for TVLA's threads, which heapproof does not support",
            "%dname d": "'%dname' is for TVLA's decomposition",
        }
        for program, cause in cases.items():
            with self.subTest(program[:40]):
                line = 3 if program else 1
                self.assert_rejected(f"a.tvp:{line}: {cause}", "tvp", *self.files("\n\n" + program))

    def test_an_error_is_placed_in_the_included_file_and_at_the_use_of_a_macro(self):
        self.write("sub/inner.tvp", "#define BAD(x) %p x\n\nBAD(a) %%")
        self.write("sub/outer.tvp", '#include "inner.tvp"')
        self.assert_rejected("sub/inner.tvp:3: expected '('", "tvp", "sub/outer.tvp", LIST)

    def test_structures(self):
        cases = {
            "%n = {u, u}": "expected a new node, found 'u'",
            "%n = {u} %p = { rest = {v} }": "expected a node that '%n' lists, found 'v'",
            "%n = {u} %p = { next = {u} }": "expected '->', found '}'",
            "%n = {u} %p = { rest = {u:2} }": "expected 0, 1 or 1/2, found '2'",
            "%n = {u} %p = { sm = {u} }": "expected 0 or 1/2 as the value of 'sm'",
            "%n = {u} %p = { other = {u} }": "expected a declared predicate, found 'other'",
            "%n = {u} %p = {": "expected a predicate or '}', found the end of the file",
            "// nothing": "expected a structure",
        }
        for structures, cause in cases.items():
            with self.subTest(structures):
                self.assert_rejected(f"b.tvs:1: {cause}", "tvp", REVERSE,
                                     self.write("b.tvs", structures))

    def test_properties(self):
        cases = {
            "tvla.joinType = best": "expected one of rel, part, ind",
            "tvla.joinType = conc": "'tvla.joinType = conc' asks for TVLA's concrete join",
            "tvla.engine.actionOrder = fu": "expected [f][c]pu[c]b",
            "tvla.engine.type = tvmc": "'tvla.engine.type = tvmc' asks for TVLA's engines",
            "tvla.differencing.difference = no": "expected one of false, true",
            "tvla.terse": "expected 'key = value'",
        }
        for line, cause in cases.items():
            with self.subTest(line):
                self.assert_rejected(f"p:2: {cause}", "tvp", REVERSE, LIST, "--props",
                                     self.write("p", "tvla.terse = true\r\n" + line))

    def test_the_command_line(self):
        self.assert_rejected("takes a program and its input", "tvp", REVERSE)
        self.assert_rejected("cannot read 'gone.tvs'", "tvp", REVERSE, "gone.tvs")
        self.assert_rejected("cannot read '.'", "tvp", ".", LIST)
        self.assert_rejected("is for TVLA's threads", "tvp", "lock.tvm", LIST)
        self.assert_rejected("bad value 'all' for '--join'", "tvp", REVERSE, LIST, "--join=all")
        self.assert_rejected("it is an input file", "tvp", *self.files(TAIL), "--dot=a.tvs")
