random_rules = files('random-rules.c')
unit_tests += {
  'confluence-pairs': files('test-pairs.c') + random_rules,
  'confluence-checker': files('test-checker.c'),
  'confluence-verdicts': files('test-verdicts.c') + random_rules,
}
script_tests += {'confluence-commands': files('test_commands.py')}
