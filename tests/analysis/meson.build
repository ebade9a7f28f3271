unit_tests += {
  'analysis-limits': files('test-limits.c'),
  'analysis-weights': files('test-weights.c'),
  'analysis-partitions': files('test-partitions.c'),
}
