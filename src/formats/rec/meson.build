format_names += ['rec']
formats_sources += files('maude-writer.c', 'rec-file.c', 'rec-reader.c')
