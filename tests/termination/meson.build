unit_tests += {
  'orders': files('test-orders.c', 'random-rules.c'),
  'termination': files('test-termination.c', 'random-rules.c'),
  'completion': files('test-completion.c', 'random-rules.c'),
}
