unit_tests += {'unify': files('test-unify.c')}
script_tests += {'unify-large': files('test_large.py')}
