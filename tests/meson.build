# Each folder adds to these: `name: files(…)` for a GLib test program, and Python unittest files,
# which find the programs through LIANA_BUILD_DIR.
unit_tests = {}
script_tests = {}

support = declare_dependency(
  link_with: static_library('support', 'support/contract.c', 'support/support.c', dependencies: catalog),
  include_directories: include_directories('.'),
)

subdir('core')
subdir('rewriting')
subdir('hypergraph')
subdir('drag')
subdir('unify')
subdir('list-unify')
subdir('stg')
subdir('context')
subdir('gp2')
subdir('termination')
subdir('confluence')
subdir('analysis')
subdir('render')
subdir('cli')
subdir('fuzz')
subdir('session')
subdir('saved')
subdir('project')

test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'LANGUAGE': 'C',
  'LIANA_BUILD_DIR': meson.project_build_root(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(meson.current_source_dir() / 'support' / 'leaks.supp'),
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

foreach name, sources : unit_tests
  program = executable('test-' + name, sources, dependencies: [support, session])
  test(name, program, suite: 'unit', protocol: 'tap', env: test_environment, depends: liana_layout, timeout: 300)
endforeach

python = find_program('python3', required: false, disabler: true)
tap = files('support/tap.py')
foreach name, script : script_tests
  test(name, python,
    args: [tap, script],
    suite: 'script', protocol: 'tap', env: test_environment, depends: programs, timeout: 600,
  )
endforeach

if with_window
  subdir('window')
endif
