calculi_sources = []
subdir('inference')
subdir('grammar')
subdir('term')
subdir('jungle')
subdir('hypergraph')
subdir('drag')
subdir('unify')
subdir('list-unify')
subdir('stg')
subdir('context')
subdir('gp2')

calculi = declare_dependency(
  link_with: static_library('calculi', calculi_sources, config_h, dependencies: [formats, nauty]),
  dependencies: [formats, nauty],
)
