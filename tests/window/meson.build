test('window', python,
  args: [tap, files('test_window.py')],
  suite: 'script', protocol: 'tap', env: test_environment, depends: programs, timeout: 600, is_parallel: false,
)

# GTK and the font libraries keep memory until the process ends, so leaks show as growth instead.
monkey_environment = test_environment
monkey_environment.set('ASAN_OPTIONS', 'detect_leaks=0')
test('monkey', python,
  args: [files('../support/desktop.py'), executable('test-monkey', 'test-monkey.c', 'census.c', dependencies: app)],
  suite: 'window', protocol: 'tap', env: monkey_environment, depends: programs, timeout: 600, priority: 10,
)
