calculi_sources += files('equations-scene.c')
