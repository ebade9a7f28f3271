"""Each export format, read by the program that users would open it with."""
import html
import json
import os
import re
import struct
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
import zlib

from exporting import SAVED, SVG, ExportCase, texts

HOSTILE_LABELS = ['<a&%$>', '</script>', '"#{~^_}', ']]>--', '&amp;']
HOSTILE = f'''title "</title><script>document.title = 1</script> & \\\\end{{frame}}"
calculus term
vars x
rule |<b>|: αβΓ(x) -> été(x, x₁)
start αβΓ(f({', '.join(f'|{label}|' for label in HOSTILE_LABELS)}, 漢))
'''
BLOCK = 8


def run(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, encoding='utf-8',
                          errors='replace', timeout=180, **options).stdout


def chromium(path, *flags):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        return run('chromium', '--headless', '--disable-gpu', '--disable-quic', '--no-first-run',
                   '--disable-background-networking', '--disable-component-update', '--disable-sync',
                   f'--user-data-dir={profile}', *(['--no-sandbox'] if os.geteuid() == 0 else []), *flags,
                   path.as_uri())


def darkness(path):
    """The rows of a PNG's green channel, inverted."""
    data = path.read_bytes()
    width, height, _, colour_type = struct.unpack('>IIBB', data[16:26])
    channels, packed, at = {0: 1, 2: 3, 6: 4}[colour_type], b'', 8
    while at < len(data):
        length, kind = struct.unpack('>I4s', data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if kind == b'IDAT' else b''
        at += length + 12
    raw, stride, rows, above = zlib.decompress(packed), width * channels + 1, [], [0] * width
    for y in range(height):
        method, row, left, corner = raw[y * stride], [], 0, 0
        for value, up in zip(raw[y * stride + 1 + (channels > 1):(y + 1) * stride:channels], above):
            paeth = min(left, up, corner, key=lambda near: abs(left + up - corner - near)) if method == 4 else 0
            left, corner = (value + (0, left, up, (left + up) // 2, paeth)[method]) % 256, up
            row.append(left)
        rows.append([255 - value for value in row])
        above = row
    return rows


def mismatch(reference, other):
    """How much of the ink lies in other blocks of a few pixels, which forgives a different antialiasing."""
    ours, theirs = darkness(reference), darkness(other)

    def ink(rows, x, y):
        return sum(sum(row[x:x + BLOCK]) for row in rows[y:y + BLOCK])
    corners = [(x, y) for y in range(0, len(ours) - BLOCK, BLOCK) for x in range(0, len(ours[0]) - BLOCK, BLOCK)]
    return sum(abs(ink(ours, *at) - ink(theirs, *at)) for at in corners) / sum(ink(ours, *at) for at in corners)


class Formats(ExportCase):
    def pages(self, pdf):
        return run('pdftotext', pdf, '-').split('\f')[:-1]

    def compile(self, tex):
        run('pdflatex', '-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', tex.name, cwd=self.folder)
        self.assertNotRegex(tex.with_suffix('.log').read_text(errors='replace'), 'Overfull|Missing character')
        return self.pages(tex.with_suffix('.pdf'))

    def assert_keeps_labels(self, text):
        for label in HOSTILE_LABELS + ['αβΓ']:
            self.assertIn(label, text)

    def test_svg_and_pdf_look_like_the_canvas(self):
        # At this scale a pixel of ours is one of CSS.
        canvas = self.export(SAVED, 'canvas.png', '--all', '--scale', 96 / 72)
        shot = self.folder / 'shot.png'
        for flags in [], ['--outline']:
            run('rsvg-convert', '-b', 'white', '-o', shot, self.export(SAVED, 'out.svg', '--all', *flags))
            self.assertLess(mismatch(canvas, shot), 0.2)
        chromium(self.export(SAVED, 'out.svg', '--all'), f'--screenshot={shot}', '--window-size=800,600')
        self.assertLess(mismatch(canvas, shot), 0.2)
        run('pdftoppm', '-png', '-singlefile', '-r', 96, self.export(SAVED, 'out.pdf', '--arrange', 'grid'),
            shot.with_suffix(''))
        self.assertLess(mismatch(canvas, shot), 0.3)
        self.assertGreater(mismatch(canvas, self.export(SAVED, 'other.png', '--scale', 96 / 72)), 0.5)

    def test_the_view_box_is_tight(self):
        rows = darkness(self.export(SAVED, 'out.png', '--step', 1, '--match', '--no-text', '--scale', 1))
        for lines in rows, list(zip(*rows)):
            inked = [index for index, line in enumerate(lines) if any(line)]
            self.assertTrue(1 <= inked[0] <= 8 and 1 <= len(lines) - 1 - inked[-1] <= 8, (inked[0], inked[-1], len(lines)))

    def test_svg_keeps_labels(self):
        self.assert_keeps_labels(texts(self.export(HOSTILE, 'out.svg')))
        self.assert_keeps_labels(texts(self.export(HOSTILE, 'out.svg', '--arrange', 'animated')))

    def test_pdf_has_a_page_a_state_with_real_text(self):
        pages = self.pages(self.export(SAVED, 'out.pdf', '--all'))
        self.assertEqual([re.search(r'\w\(.*\)', page)[0] for page in pages], ['f(a)', 'f(b)', 'g(b, b)'])
        self.assertIn('The inner one.', pages[1])
        self.assert_keeps_labels(self.pages(self.export(HOSTILE, 'out.pdf'))[0])

    def test_dot_is_read_by_graphviz(self):
        drawn = ElementTree.fromstring(run('dot', '-Tsvg', self.export(HOSTILE, 'out.dot', '--all')))
        self.assert_keeps_labels([element.text for element in drawn.iter(SVG + 'text')])

    def test_dot_has_the_points_without_pictures(self):
        self.assertIn('YES', run('dot', '-Tplain', self.export(SAVED, 'proof.dot', '--analysis', 'termination')))

    def test_tikz_tells_variants_of_a_letter_apart(self):
        written = self.export('start f(x\u0304, 𝔸)', 'letters.tex').read_text()
        self.assertIn('\\={x}', written)
        self.assertIn('U+1D538', written)

    def test_an_animation_can_leave_out_the_matches(self):
        marked, plain = (self.export(SAVED, 'steps.svg', '--all', '--arrange', 'animated', *flags).read_text()
                         for flags in ((), ('--no-matches',)))
        self.assertLess(len(plain), len(marked))

    def test_tikz_compiles(self):
        pages = self.compile(self.export(HOSTILE, 'out.tex', '--all', '--theme', 'print'))
        self.assertEqual(len(pages), 1)
        for label in '<a&%$>', '</script>', 'αβΓ', '\\end{frame}':
            self.assertIn(label, pages[0].replace(' ', ''))

    def test_a_bare_picture_needs_only_tikz(self):
        self.export(SAVED, 'picture.tex', '--tikz', 'bare', '--rule', 'double')
        host = self.folder / 'host.tex'
        host.write_text('\\documentclass{article}\\usepackage{tikz}\\begin{document}\\noindent'
                        '\\resizebox{\\linewidth}{!}{\\input{picture}}\\end{document}')
        self.assertIn('Doubling', self.compile(host)[0])

    def test_beamer_has_an_overlay_a_state(self):
        pages = self.compile(self.export(HOSTILE, 'out.tex', '--tikz', 'beamer'))
        self.assertEqual(['αβΓ' in page for page in pages], [True, False])

    def observe(self, markup, script):
        """What a script that is added to the page passes to `see`."""
        page = self.folder / 'driven.html'
        page.write_text(markup + '<pre id="seen"></pre><script>const seen = [];'
                        'const see = it => { seen.push(it); document.getElementById("seen").textContent = JSON.stringify(seen); };'
                        f'{script}</script>', encoding='utf-8')
        dom = chromium(page, '--virtual-time-budget=20000', '--dump-dom')
        return json.loads(html.unescape(re.search('<pre id="seen">(.*?)</pre>', dom, re.S)[1]))

    def test_html_steps_with_keys_and_buttons(self):
        markup = self.export(SAVED, 'out.html').read_text(encoding='utf-8')
        self.assertNotRegex(markup, r'\b(src|href)=|url\(|@import')
        seen = self.observe(markup, '''
            const press = key => () => dispatchEvent(new KeyboardEvent('keydown', { key }));
            const click = id => () => document.getElementById(id).click();
            const look = () => see([...document.querySelectorAll('text')]
              .filter(text => text.getBoundingClientRect().width > 0 && text.textContent.includes('('))
              .map(text => text.textContent).join());
            const twice = action => () => { action(); action(); };
            const actions = [() => {}, press('ArrowRight'), click('next'), press('PageDown'), click('back'),
                             press('Home'), twice(press(' ')), click('first'), press('End')];
            actions.forEach((action, i) => { setTimeout(action, 2000 * i); setTimeout(look, 2000 * i + 1900); });''')
        self.assertEqual(seen, ['f(a)', 'f(b)', 'g(b, b)', 'g(b, b)', 'f(b)', 'f(a)', 'g(b, b)', 'f(a)', 'g(b, b)'])

    def test_html_keeps_labels(self):
        title, scripts, labels = self.observe(self.export(HOSTILE, 'out.html').read_text(encoding='utf-8'), '''
            see(document.title); see(document.scripts.length);
            see([...document.querySelectorAll('.shown text')].map(text => text.textContent));''')
        self.assertTrue(title.startswith('</title><script>'))
        self.assertEqual(scripts, 2)
        self.assert_keeps_labels(labels)

    def test_the_animated_svg_plays_the_derivation(self):
        markup = self.export(SAVED, 'out.svg', '--arrange', 'animated').read_text(encoding='utf-8')
        seen = self.observe('<meta charset="utf-8">' + markup[markup.index('<svg'):], '''
            onload = () => setTimeout(() => {
              const svg = document.querySelector('svg');
              svg.pauseAnimations();
              for (const time of [0.1, 3.05, 3.2, 7, 8.8]) {
                svg.setCurrentTime(time);
                see([...svg.querySelectorAll('text')]
                  .filter(text => getComputedStyle(text.parentNode).display !== 'none'
                                  && getComputedStyle(text).fillOpacity > 0.9 && /^[a-g]$/.test(text.textContent))
                  .map(text => text.textContent).sort().join(''));
              }
            }, 100);''')
        self.assertEqual(seen, ['af', 'bf', 'bf', 'bg', 'af'])


if __name__ == '__main__':
    unittest.main()
