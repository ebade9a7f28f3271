unit_tests += {'gp2-reader': files('reader.c'), 'gp2-debugger': files('debugger.c')}
script_tests += {
  'gp2-analysis': files('test_analysis.py'),
  'gp2-gallery': files('test_gallery.py'),
  'gp2-semantics': files('test_semantics.py'),
}
