executable('measure-pictures', 'pictures.c', dependencies: [catalog, render], build_by_default: false)
executable('measure-session', 'session.c', dependencies: session, build_by_default: false)
