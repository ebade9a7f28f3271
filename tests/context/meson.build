script_tests += {'context-solutions': files('test_solutions.py')}
