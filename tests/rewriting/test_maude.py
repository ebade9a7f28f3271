"""`convert --to maude`, and what Maude makes of it where Maude is installed."""
import re
import shutil
import subprocess
import unittest

from programs import EXAMPLES, answer, cli

AWKWARD = '''calculus term
vars x op
rule eq(x, x) -> true
rule if(true, x, op) -> x
rule a_b + |a-b| -> _
rule _ * x -> |***|(x) if x <> is and eq(x, x) = true
rule |***|(é) -> |.|(0, |,|, in, endfm, to, ceq)
start if(eq(0, 0), (a_b + |a-b|) * é, false)
start _ * is
'''


def decode(text):
    text = text.replace('-', '_').encode()
    return re.sub(rb'%(..)', lambda code: bytes([int(code[1], 16)]), text).decode()


class Maude(unittest.TestCase):
    def test_text(self):
        done = cli('convert', '-', '--to', 'maude', input='vars x\nrule f(x) -> x if x = a\nstart f(a)')
        self.assertIn('  op f : Term -> Term .\n', done.stdout)
        self.assertIn('  ceq f(x) = x if x = a .\nendfm\n\nreduce f(a) .\nquit\n', done.stdout)

    def test_improper_rule(self):
        done = cli('convert', '-', '--to', 'maude', input='(format TRS)(fun a 0)(rule a x)')
        self.assertEqual(done.returncode, 1)
        self.assertIn('Maude cannot run rule', done.stderr)

    @unittest.skipUnless(shutil.which('maude'), 'Maude is not installed')
    def test_same_results(self):
        examples = ['08-sorted-queue', '09-fibonacci', '13-conditions', '14-derivative']
        for text in [AWKWARD] + [(EXAMPLES / 'rewriting' / f'{name}.liana').read_text() for name in examples]:
            module = cli('convert', '-', '--to', 'maude', input=text).stdout
            done = subprocess.run(['maude', '-no-banner', '-no-wrap', '-batch'], input=module, capture_output=True,
                                  text=True, timeout=60)
            runs = answer('run', '-', '--calculus', 'term', '--strategy', 'innermost', input=text)['runs']
            self.assertEqual(done.stderr, '')
            self.assertEqual([decode(result) for result in re.findall(r'^result \S+ (.*)', done.stdout, re.M)],
                             [run['result'].replace('|', '') for run in runs])


if __name__ == '__main__':
    unittest.main()
