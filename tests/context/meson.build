script_tests += {'context-solutions': files('test_solutions.py')}
unit_tests += {'context-steps': files('test-steps.c')}
