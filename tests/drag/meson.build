unit_tests += {
  'drag-rewriting': files('random-drags.c', 'test-rewriting.c'),
  'drag-unification': files('random-drags.c', 'test-unification.c'),
  'drag-analysis': files('random-drags.c', 'test-analysis.c'),
}
