unit_tests += {
  'terms': files('test-terms.c'),
  'readers': files('test-readers.c'),
  'resources': files('test-resources.c'),
}
