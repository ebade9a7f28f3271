unit_tests += {'unify': files('test-unify.c')}
