unit_tests += {
  'render-layout': files('scenes.c', 'test-layout.c'),
  'render-large': files('scenes.c', 'test-large.c'),
  'render-helper': files('scenes.c', 'test-helper.c'),
  'render-paint': files('scenes.c', 'test-paint.c'),
}
script_tests += {'export': files('test_export.py'), 'export-formats': files('test_formats.py')}
