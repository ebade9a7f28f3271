"""Deep terms and many equations in each inference system, and limits that stop them."""
import json
import unittest

from programs import answer, cli

DEPTH = 100000
FIRST_ORDER = 'unify', 'stg-unify', 'context-unify'


def tower(bottom, depth=DEPTH, symbol='f'):
    return f'{symbol}(' * depth + bottom + ')' * depth


def one_value(calculus, count, depth):
    """Many variables with one large value."""
    names = [f'v{i}' for i in range(count)]
    return (f"calculus {calculus}\nvars {' '.join(names)}\nlet B = {tower('a', depth)}\n"
            + ''.join(f'solve {name} = B\n' for name in names))


class Large(unittest.TestCase):
    def test_a_deep_term_is_stepped_to_the_end(self):
        for calculus in FIRST_ORDER:
            text = f"calculus {calculus}\nvars x\nsolve {tower('x')} = {tower('g(a)')}"
            self.assertEqual(answer('solve', '-', input=text)['solutions'], [{'x': 'g(a)'}])
            self.assertEqual(answer('run', '-', input=text)['runs'][0]['status'], 'solved')

    def test_a_state_writes_what_its_terms_share_once(self):
        for calculus in FIRST_ORDER:
            text = one_value(calculus, 300, 20000)
            result = answer('run', '-', '--max-steps', 0, input=text)['runs'][0]['result']
            self.assertIn('v299 = ', result)
            self.assertLess(len(result), 2 * len(text))

    def test_the_memory_limit_stops_the_writing_of_a_unifier(self):
        for calculus in FIRST_ORDER:
            done = cli('solve', '-', '--json', '--max-memory', 50, input=one_value(calculus, 20000, 9000))
            self.assertEqual(done.returncode, 3)
            self.assertIn('memory limit', done.stderr)
            result = json.loads(done.stdout)
            self.assertEqual((result['solvable'], result['solutions']), (True, []))

    def test_a_long_context_for_many_occurrences(self):
        text = f"calculus context-unify\ncontexts F\nsolve g(F(a), {tower('a', 20000, 'F')}) = g({tower('a', 20000)}, b)"
        self.assertIs(answer('solve', '-', '--max-memory', 1000, input=text)['solvable'], False)

    def test_long_labels(self):
        ones = ' : '.join(['1'] * DEPTH)
        names = [f'v{i}' for i in range(DEPTH)]
        text = (f"calculus list-unify\nvars x: list\nvars {' '.join(names)}: atom\n"
                f"solve {' : '.join(names)} : x : 2 = {ones} : 3 : 2")
        self.assertEqual(answer('solve', '-', input=text)['solutions'], [{'x': '3', **dict.fromkeys(names, '1')}])

    def test_completion_takes_a_large_axiom(self):
        run = answer('run', '-', input=f"calculus completion\nrule {tower('a')} -> b")['runs'][0]
        self.assertEqual((run['status'], run['result']), ('finished', f"{tower('a')} -> b"))

    def test_an_order_that_gives_up_is_no_failure_of_completion(self):
        text = f"calculus completion\nrule {tower('a')} -> {tower('b')}"
        self.assertNotEqual(answer('run', '-', input=text)['runs'][0]['status'], 'failed')


if __name__ == '__main__':
    unittest.main()
