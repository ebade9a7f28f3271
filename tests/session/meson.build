unit_tests += {
  'examples': files('test-examples.c'),
  'session': files('test-session.c'),
}
