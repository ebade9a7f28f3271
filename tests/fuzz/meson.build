unit_tests += {'fuzz-inputs': files('engines.c', 'exercise.c', 'test-inputs.c')}

if get_option('fuzzer')
  executable('fuzz-reader', 'engines.c', 'exercise.c', 'fuzz-reader.c',
    dependencies: [support, session], link_args: '-fsanitize=fuzzer',
  )
endif
