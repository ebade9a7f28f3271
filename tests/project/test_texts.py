"""The translations and the manual."""
import pathlib
import re
import subprocess
import tempfile
import unittest

from programs import ROOT


class Translations(unittest.TestCase):
    def test_template_is_complete_and_translations_are_sound(self):
        with tempfile.TemporaryDirectory() as folder:
            fresh = pathlib.Path(folder, 'liana.pot')
            subprocess.run([ROOT / 'po/update', fresh], check=True, capture_output=True)
            done = subprocess.run(['msgcmp', '--use-untranslated', ROOT / 'po/liana.pot', fresh],
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, 'run po/update\n' + done.stderr)
        for language in (ROOT / 'po/LINGUAS').read_text().split():
            done = subprocess.run(['msgfmt', '--check-format', '-o', '-', ROOT / f'po/{language}.po'],
                                  capture_output=True, errors='replace')
            self.assertEqual(done.returncode, 0, done.stderr)


class Manual(unittest.TestCase):
    def test_links(self):
        for page in [ROOT / 'README.md', *(ROOT / 'docs').glob('*.md')]:
            for target in re.findall(r'\]\(([\w./-]+\.(?:md|png|svg))', page.read_text()):
                self.assertTrue((page.parent / target).exists(), f'{page.name}: {target}')
