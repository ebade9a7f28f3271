calculi_sources += files()
