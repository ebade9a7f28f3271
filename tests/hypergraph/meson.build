unit_tests += {
  'hypergraph-analyses': files('naive.c', 'test-analyses.c'),
  'hypergraph-keys': files('naive.c', 'test-keys.c'),
  'hypergraph-rewriting': files('naive.c', 'test-rewriting.c'),
}
