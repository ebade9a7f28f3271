"""Includes point one way, and only the application knows GTK."""
import re
import unittest

from programs import ROOT

MAY_INCLUDE = {
    'core': [],
    'formats': ['core'],
    'calculi': ['core', 'formats'],
    'analysis': ['core', 'formats', 'calculi'],
    'catalog': ['core', 'formats'],
    'render': ['core'],
    'cli': ['core', 'formats', 'catalog', 'render'],
    'session': ['core', 'formats', 'catalog', 'render'],
    'app': ['core', 'formats', 'catalog', 'render', 'session'],
}


class Layers(unittest.TestCase):
    def test_includes(self):
        for path in (ROOT / 'src').rglob('*.[ch]'):
            layer = path.relative_to(ROOT / 'src').parts[0]
            text = path.read_text()
            self.assertLessEqual(set(re.findall(r'#include "(\w+)/', text)), {layer, *MAY_INCLUDE[layer]}, path)
            if layer != 'app':
                self.assertNotRegex(text, r'#include <(gtk|adwaita)', path)
