executable('measure-pictures', 'pictures.c', dependencies: [catalog, render], build_by_default: false)
