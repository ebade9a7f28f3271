project('liana', 'c',
  version: '1.0.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release'],
)

application_id = 'org.liana_rewriting.Liana'
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="liana"',
  '-DG_LOG_DOMAIN="Liana"',
  '-DG_DISABLE_CAST_CHECKS',
  cc.get_supported_arguments(
    '-Wformat=2', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wold-style-definition',
    '-Wshadow', '-Wundef', '-Wvla', '-Wwrite-strings', '-Wpointer-arith', '-Wredundant-decls',
    # Callbacks have fixed signatures, and tables end in `{ 0 }`.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    # Newer GTK versions deprecate what Debian 12 needs.
    '-Wno-error=deprecated-declarations',
  ),
  language: 'c',
)

math = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
gio_unix = dependency('gio-unix-2.0', include_type: 'system')
json_glib = dependency('json-glib-1.0', include_type: 'system')
gmp = dependency('gmp', include_type: 'system')
nauty = dependency('nauty', include_type: 'system')
z3 = dependency('z3', include_type: 'system')
pangocairo = dependency('pangocairo', include_type: 'system')
graphviz = dependency('libgvc', include_type: 'system')
gtk = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system', required: get_option('window')),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system', required: get_option('window')),
  dependency('gtksourceview-5', include_type: 'system', required: get_option('window')),
]
with_window = gtk[0].found() and gtk[1].found() and gtk[2].found()

if with_window
  subdir('ui')
endif
subdir('src')
subdir('po')
subdir('data')

# The programs are declared here so that they land at the top of the build folder.
liana_cli = executable('liana-cli', cli_sources, dependencies: [catalog, render], install: true)
liana_layout = executable('liana-layout', layout_helper_sources,
  include_directories: source_root,
  dependencies: [gio, graphviz, math],
  install: true,
  install_dir: get_option('libexecdir') / 'liana',
)

programs = [liana_cli, liana_layout] + translations
if with_window
  programs += [executable('liana', app_main, dependencies: app, install: true), schemas]
endif
alias_target('programs', programs)

# Programs in the build folder find the checkout's data through this link.
run_command('ln', '-sfn', meson.project_source_root() / 'data', meson.project_build_root() / 'liana-data', check: true)

if get_option('tests')
  subdir('tests')
  subdir('benchmarks')
endif
