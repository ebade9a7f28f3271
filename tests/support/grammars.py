"""The text of grammars for terms too large to write out."""


def towers(name, count, layer='f(t)', width=2):
    """`name`i is the layer width^i times."""
    lines = [f'let {name}0(t) = {layer}']
    lines += [f'let {name}{i + 1}(t) = ' + f'{name}{i}(' * width + 't' + ')' * width for i in range(count)]
    return '\n'.join(lines) + '\n'
