"""Bit-vectors and strings: their values against Z3's, through all three formats, and their refusals."""

import json
import random
import shutil
from pathlib import Path

import jsonschema
from program import CATABS, ROOT, ProgramTest

PINNED = Path(CATABS).parent / "z3/bin/z3"
Z3 = str(PINNED) if PINNED.exists() else shutil.which("z3")

WIDTHS = [1, 2, 3, 8, 13, 32, 64, 65, 256]
BINARY = [
    "bvand", "bvor", "bvxor", "bvnand", "bvnor", "bvxnor", "bvadd", "bvsub", "bvmul", "bvudiv", "bvurem",
    "bvsdiv", "bvsrem", "bvsmod", "bvshl", "bvlshr", "bvashr", "ext_rotate_left", "ext_rotate_right",
    "bvudiv_i", "bvurem_i", "bvsdiv_i", "bvsrem_i", "bvsmod_i",
]  # fmt: skip
TESTS = [
    "=", "distinct", "bvule", "bvult", "bvuge", "bvugt", "bvsle", "bvslt", "bvsge", "bvsgt", "bvumul_noovfl",
]  # fmt: skip
# Functions that the pinned Z3 lacks, by their meaning in integers. A and B are signed, a and b unsigned.
MEANINGS = {
    "bvuaddo": "(>= (+ a b) (* 2 half))",
    "bvusubo": "(< (- a b) 0)",
    "bvumulo": "(>= (* a b) (* 2 half))",
    "bvsaddo": "(not (<= (- half) (+ A B) (- half 1)))",
    "bvssubo": "(not (<= (- half) (- A B) (- half 1)))",
    "bvsmulo": "(not (<= (- half) (* A B) (- half 1)))",
    "bvsdivo": "(and (= A (- half)) (= B (- 1)))",
    "bvsmul_noovfl": "(< (* A B) half)",
    "bvsmul_noudfl": "(>= (* A B) (- half))",
}


class Terms(random.Random):
    def literal(self, width):
        edges = [0, 1, 2**width - 1, 2 ** (width - 1), width, width + 1, self.getrandbits(width)]
        value = self.choice(edges) % 2**width
        forms = [f"(_ bv{value} {width})", f"#b{value:0{width}b}"]
        return self.choice(forms + [f"#x{value:0{width // 4}X}"] * (width % 4 == 0))

    def bits(self, width, depth):
        if depth == 0:
            return self.literal(width)

        def part(size=width):
            return self.bits(size, depth - 1)

        cut, other = self.randrange(width), self.choice(WIDTHS)
        forms = [
            *[lambda: f"({self.choice(BINARY)} {part()} {part()})"] * 8,
            lambda: f"({self.choice(['bvand', 'bvxor', 'bvadd', 'bvmul'])} {part()} {part()} {part()})",
            lambda: f"({self.choice(['bvnot', 'bvneg'])} {part()})",
            lambda: f"((_ rotate_{self.choice(['left', 'right'])} {self.randrange(3 * width)}) {part()})",
            lambda: f"((_ {self.choice(['zero', 'sign'])}_extend {cut}) {part(width - cut)})",
            lambda: f"((_ extract {cut + width - 1} {cut}) (concat {part(cut + 1)} {part(width)}))",
            lambda: f"((_ repeat {width}) ({self.choice(['bvredor', 'bvredand'])} {part(other)}))",
            lambda: f"((_ repeat {width}) (bvcomp {part(other)} {part(other)}))",
            lambda: f"((_ int2bv {width}) (- {self.getrandbits(9)} (bv2nat {part(other)})))",
            lambda: f"(ite ({self.choice(TESTS)} {part(other)} {part(other)}) {part()} {part()})",
        ]
        return self.choice(forms)()

    def overflow(self):
        """A test as catabs gets it, and as Z3 does."""
        name, width = self.choice(sorted(MEANINGS)), self.choice(WIDTHS)
        x, y = self.literal(width), self.literal(width)
        unsigned = f"((a (bv2nat {x})) (b (bv2nat {y})) (half {2 ** (width - 1)}))"
        signed = "((A (ite (< a half) a (- a half half))) (B (ite (< b half) b (- b half half))))"
        return f"({name} {x} {y})", f"(let {unsigned} (let {signed} {MEANINGS[name]}))"


class Values(ProgramTest):
    def assert_all_hold(self, facts):
        """The query is their conjunction, so the checker has to evaluate each to true."""
        self.write("facts.smt2", "(assert (=> (and\n" + "\n".join(facts) + ") false))\n")
        self.catabs("convert", "facts.smt2", "--to", "prolog", "-o", "1.pl")
        self.catabs("convert", "1.pl", "--to", "json", "-o", "2.json")
        self.catabs("convert", "2.json", "--to", "smtlib", "-o", "3.smt2")
        jsonschema.validate(
            json.loads(self.read("2.json")), json.loads((ROOT / "schema/problem.schema.json").read_text())
        )
        for name in ["facts.smt2", "3.smt2"]:
            self.catabs("verify", name, status=1)

    def z3_values(self, terms):
        script = "(set-option :pp.single_line true)\n" + "".join(f"(simplify {term})\n" for term in terms)
        return self.run_program(Z3, "-in", input=script).stdout.splitlines()

    def test_bit_vector_terms_have_the_values_that_z3_gives(self):
        terms = Terms(1)
        pairs = [(terms.bits(terms.choice(WIDTHS), 1 + i % 2),) * 2 for i in range(500)]
        pairs += [terms.overflow() for _ in range(150)]
        values = self.z3_values(theirs for _, theirs in pairs)
        self.assert_all_hold(f"(= {ours} {value})" for (ours, _), value in zip(pairs, values, strict=True))

    def test_signed_conversions(self):
        self.assert_all_hold(
            ["(= (sbv_to_int #x80) (- 128))", "(= (ubv_to_int #x80) 128)", "(= ((_ int_to_bv 8) (- 1)) #xff)"]
            + ["(bvnego #x80)", "(not (bvnego #x81))", "((_ bit2bool 7) #x80)", "(not ((_ bit2bool 6) #x80))"]
        )

    def test_strings_are_equal_where_z3_says_so(self):
        texts = [
            "",
            "a",
            r"\u{61}",
            r"\u0061",
            r"\u{00061}",
            r"\u{000061}",
            r"\u061",
            r"\u{5c}u0061",
            r"\x61",
            "\\",
        ]
        texts += [
            r"\u{5C}",
            '""',
            r"\u{22}",
            "'",
            r"\u{0}",
            r"a\u{0}",
            r"\u{a}",
            r"\n",
            r"\u{e9}",
            r"\u{2FFFF}",
        ]
        equations = [f'(= "{one}" "{other}")' for i, one in enumerate(texts) for other in texts[:i]]
        values = self.z3_values(equations)
        self.assertIn("true", values)
        self.assert_all_hold(
            f"(= {equation} {value})" for equation, value in zip(equations, values, strict=True)
        )


class Refusals(ProgramTest):
    def test_name_the_place_and_the_cause(self):
        for name, text, message in [
            ("a.smt2", "(declare-fun p ((_ BitVec 0)) Bool)", "1:27: error: expected a width of at least 1"),
            ("a.smt2", "(declare-fun p ((_ BitVec 65537)) Bool)", "wider than the limit of 65536 bits"),
            (
                "a.smt2",
                "(assert (= #x0 (bvadd #x0 #b1)))",
                "1:27: error: expected bv(4) here, but this is bv(1)",
            ),
            ("a.smt2", "(assert (= #b1 ((_ extract 4 4) #x0)))", "'extract' takes two indices below 4"),
            ("a.smt2", "(assert (= #b1 ((_ repeat 99999999999999999999) #b1)))", "within the limit of 65536"),
            ("a.smt2", "(assert (= #b2 #b1))", "expected binary digits after #b"),
            (
                "a.smt2",
                '(assert (= 1 (str.len "a")))',
                "'str.len' belongs to the theory of string operations",
            ),
            ("a.smt2", r'(assert (= "é" "\u{e9}"))', "both as they are and as escapes"),
            ("a.smt2", r'(assert (= "" "\u{d800}"))', "this string holds a surrogate"),
            ("a.pl", ":- pred p(bv(8)).\np(256).", "2:3: error: this number does not fit in 8 bits"),
            ("a.pl", ":- pred p(bv(0)).", "the width of a bit-vector must be a numeral from 1 to 65536"),
            (
                "a.pl",
                ":- pred p(int). false :- bvult(_, _).",
                "the width of a bit-vector here is not determined",
            ),
            ("a.pl", "false :- concat(_, bv(1, 1)) = bv(1, 2).", "the width of an argument of concat/2"),
            ("a.pl", "false :- extract(8, 1, bv(1, 8)) = _.", "'extract' takes two indices below 8"),
            ("a.pl", "false :- concat(bv(1, 1), bv(1, 1)) = bv(1, 3).", "must be bv(2)"),
            ("a.pl", "false :- bv(1, 8) < bv(2, 8).", "must be a number, but bv(...) is a bit-vector"),
            ("a.pl", ':- pred p(int). false :- "a" = 1.', "must be string"),
        ]:
            with self.subTest(text):
                self.assertIn(message, self.catabs("check", self.write(name, text), status=2).stderr)

    def test_the_new_names_stay_free_for_users(self):
        self.write(
            "own.pl",
            ":- type string ---> empty ; concat(string, string) ; bv(int, int).\n"
            "repeat(concat(X, X), X).\nextract(empty, 0, 0).\n"
            "false :- repeat(bv(_, _), _), extract(_, _, _).\n",
        )
        self.catabs("verify", "own.pl")
        self.write(
            "both.smt2",
            "(declare-datatype string ((bv (x Int) (y Int)) (repeat (n Int) (s String))))\n"
            "(declare-fun bvult (string (_ BitVec 2)) Bool)\n(assert (bvult (bv 1 2) #b01))\n"
            '(assert (=> (bvult (repeat 1 "a") #b01) false))\n',
        )
        self.catabs("convert", "both.smt2", "--to", "prolog", "-o", "both.pl")
        self.catabs("verify", "both.pl")
