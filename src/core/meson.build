# The way back from the folder of the programs to the prefix.
to_prefix = []
foreach part : get_option('bindir').split('/')
  to_prefix += '..'
endforeach
to_prefix = '/'.join(to_prefix)

config_h = configure_file(output: 'config.h', configuration: {
  'LIANA_VERSION': '"@0@"'.format(meson.project_version()),
  'LIANA_APPLICATION_ID': '"@0@"'.format(application_id),
  'LIANA_PROGRAM_DIR': '"@0@"'.format(get_option('prefix') / get_option('bindir')),
  'LIANA_DATA_DIR': '"@0@"'.format(to_prefix / get_option('datadir') / 'liana'),
  'LIANA_LOCALE_DIR': '"@0@"'.format(to_prefix / get_option('localedir')),
  'LIANA_HELPER_DIR': '"@0@"'.format(to_prefix / get_option('libexecdir') / 'liana'),
})

core_sources = files(
  'budget.c',
  'calculus.c',
  'components.c',
  'decode.c', 'derivation.c',
  'document.c',
  'error.c',
  'explore.c',
  'installation.c',
  'lexicon.c', 'marks.c',
  'memory.c',
  'overview.c',
  'peak-scene.c',
  'print.c',
  'pushout-scene.c',
  'report.c',
  'scene.c',
  'settings.c',
  'signature.c',
  'source.c',
  'substitution.c',
  'syntax.c',
  'system.c',
  'term-graph.c',
  'term-scene.c',
  'term-walk.c',
  'term.c',
  'trs.c',
  'write-file.c',
)

core = declare_dependency(
  link_with: static_library('core', core_sources, include_directories: source_root, dependencies: [gio, json_glib, math]),
  include_directories: source_root,
  dependencies: [gio, json_glib, math],
)
