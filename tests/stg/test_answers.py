"""The answers of stg-unify on terms far too large to write out."""
import unittest

from grammars import towers
from programs import EXAMPLES, answer, cli


def solve(body, *options):
    return answer('solve', '-', *options, input='calculus stg-unify\nvars x y z\n' + body)


class Answers(unittest.TestCase):
    def test_a_huge_binding_has_its_size_and_can_be_pasted(self):
        lets = towers('C', 300) + towers('D', 150, width=3)
        for equality in 'fingerprints', 'exact':
            result = solve(lets + 'solve C300(y) = D150(x)', '--equality', equality)
            self.assertEqual(result['sizes'], {'x': str(2 ** 300 - 3 ** 150 + 1)})
            pasted = lets + '\n'.join(result.get('grammar', [])) + f"\nsolve C300(y) = D150({result['solutions'][0]['x']})"
            self.assertEqual(solve(pasted)['solutions'], [{}])

    def test_a_binding_is_written_out_up_to_ten_thousand_symbols(self):
        lets = towers('C', 3, width=10) + 'let D(t) = C3(C3(C3(C3(C3(t)))))\n'
        self.assertEqual(solve(lets + 'solve f(x) = D(D(a))')['solutions'], [{'x': 'f(' * 9999 + 'a' + ')' * 9999}])
        self.assertEqual(solve(lets + 'solve x = D(D(a))')['solutions'], [{'x': 'D(D(a))'}])

    def test_shared_parts_get_names(self):
        names = [f'v{i}' for i in range(81)]
        equations = ''.join(f'solve {b} = g({a}, {a})\n' for a, b in zip(names, names[1:]))
        result = solve(f"vars {' '.join(names)}\n{equations}")
        self.assertEqual(result['sizes']['v80'], str(2 ** 81 - 1))
        pasted = '\n'.join(result['grammar']) + f"\nsolve x = {result['solutions'][0]['v80']}"
        self.assertEqual(solve(pasted)['sizes']['x'], str(2 ** 81 - 1))

    def test_failures_at_the_bottom_of_a_tower(self):
        lets = towers('C', 200) + towers('D', 100, width=4)
        self.assertEqual(solve(lets + 'solve C200(a) = D100(b)')['reason'], 'the symbols a and b clash')
        self.assertEqual(solve(lets + 'solve C200(x) = D100(f(x))')['reason'], 'x occurs in f(x)')

    def test_a_subject_keeps_its_variables(self):
        self.assertEqual(solve('match g(x, y) = g(f(x), y)')['solutions'], [{'x': 'f(x)'}])
        self.assertFalse(solve('match a = x')['solvable'])

    def test_deep_terms_and_deep_grammars(self):
        depth = 30000
        lets = 'let C0(t) = t\n' + ''.join(f'let C{i + 1}(t) = C{i}(f(t))\n' for i in range(depth))
        result = solve(f"{lets}solve C{depth}(x) = {'f(' * depth}g(a){')' * depth}")
        self.assertEqual(result['solutions'], [{'x': 'g(a)'}])

    def test_the_compressor_gives_an_equivalent_document(self):
        result = answer('solve', EXAMPLES / 'unification' / '34-compressor.liana')
        self.assertEqual(result['compression']['symbols'], 42)
        self.assertGreater(result['compression']['ratio'], 2)
        self.assertEqual(solve('\n'.join(result['compression']['statements']))['solutions'], result['solutions'])

    def test_the_names_of_the_compressor_last_through_a_derivation(self):
        trace = answer('solve', EXAMPLES / 'unification' / '34-compressor.liana', '--trace')['trace']
        self.assertEqual([step['result'] for step in trace],
                         ['{R2(R1(R1(nil))) = R2(R1(R1(nil)))} {x ↦ R1(R1(nil))}', '{x ↦ R1(R1(nil))}'])

    def test_the_compressor_refuses_what_it_cannot_read(self):
        done = cli('solve', '-', '--compress', input='calculus stg-unify\n' + towers('C', 40) + 'solve C40(a) = a')
        self.assertEqual(done.returncode, 1)
        self.assertIn('the compressor takes terms of up to', done.stderr)


if __name__ == '__main__':
    unittest.main()
