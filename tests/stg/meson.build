unit_tests += {
  'stg-grammar': files('random-grammar.c', 'test-grammar.c'),
  'stg-unification': files('random-grammar.c', 'test-unification.c'),
}
script_tests += {'stg-answers': files('test_answers.py')}
