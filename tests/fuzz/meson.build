unit_tests += {'fuzz-inputs': files('exercise.c', 'test-inputs.c')}

if get_option('fuzzer')
  executable('fuzz-reader', 'exercise.c', 'fuzz-reader.c', dependencies: catalog, link_args: '-fsanitize=fuzzer')
endif
