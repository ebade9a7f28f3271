random_systems = files('random-systems.c')
unit_tests += {
  'jungles': files('test-jungles.c') + random_systems,
  'rewriting-strategies': files('test-strategies.c') + random_systems,
  'rewriting-runs': files('test-runs.c'),
  'rewriting-explanations': files('test-explanations.c') + random_systems,
  'stopped-runs': files('test-stopped-runs.c') + random_systems,
  'rec': files('test-rec.c'),
}
script_tests += {'maude': files('test_maude.py')}
