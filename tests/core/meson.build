unit_tests += {
  'terms': files('test-terms.c'),
  'input': files('test-input.c'),
  'readers': files('test-readers.c'),
  'resources': files('test-resources.c'),
}
