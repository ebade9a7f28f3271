script_tests += {'layers': files('test_layers.py'), 'texts': files('test_texts.py')}
if with_window
  script_tests += {'installation': files('test_installation.py')}
endif
