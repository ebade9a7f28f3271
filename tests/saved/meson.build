unit_tests += {'saved': files('test-saved.c')}
