unit_tests += {'list-unify': files('test-list-unify.c')}
