"""What the tests of `liana-cli export` share."""
import pathlib
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree

from programs import cli

SVG = '{http://www.w3.org/2000/svg}'
DOUBLING = '''title "Doubling"
note "About the document."
set drawing compact
vars x
rule double: f(x) -> g(x, x)
rule lower: a -> b
start f(a)
'''
SAVED = DOUBLING + '''derivation collapsed-tree start 1
  0: note "Which redex first?"
  1: lower at 1 note "The inner one."
  2: double at root
  3 after 0: double at root
  current 1 towards 2
'''


def texts(path):
    return [''.join(element.itertext()) for element in ElementTree.parse(path).iter(SVG + 'text')]


class ExportCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def attempt(self, document, name, *flags, **options):
        return cli('export', '-', '-o', self.folder / name, *flags, input=document, **options)

    def export(self, document, name, *flags, **options):
        done = self.attempt(document, name, *flags, **options)
        self.assertEqual((done.returncode, done.stderr), (0, ''))
        return self.folder / name
