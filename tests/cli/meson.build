script_tests += {'contract': files('test_contract.py')}
