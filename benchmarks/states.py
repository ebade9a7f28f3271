"""Documents whose start has a given shape and size."""
import random

TERM_RULES = 'vars x y\nrule step: go(x) -> f(g(x), a)\n'
GRAPH_RULES = 'calculus hypergraph\nrule step: { go(x) } -> { e(x -> y), go(y) }\n'
SPINNER = 'vars x y\nrule spin(x, y) -> spin(y, x)\n'


def tree(size: int) -> str:
    if size <= 2:
        return ['a', 'g(a)'][size - 1]
    return f'f({tree(size // 2)}, {tree(size - 1 - size // 2)})'


def term(size: int) -> str:
    return f'calculus term\n{TERM_RULES}start go({tree(size - 1)})\n'


def dag(size: int) -> str:
    """Each node points to the first nodes of the next layer's share, and to a random one nearby."""
    choices = random.Random(1)
    width = int(size ** 0.5)

    def node(index: int) -> str:
        if index in written:
            return f'@n{index}'
        written.add(index)
        if index + width >= size - width:
            return f'@n{index}: c{index % 10}_{index // 10}'
        column = min(max(index % width + choices.choice([-2, -1, 1, 2]), 0), width - 1)
        return f'@n{index}: f({node(index + width)}, {node(index - index % width + width + column)})'

    written: set[int] = set()
    top = node(0)
    for column in range(1, width):
        top = f'h({top}, {node(column)})'
    return f'calculus jungle\nset drawing compact\n{TERM_RULES}start go({top})\n'


def by_springs(edges: list[str]) -> str:
    return f'{GRAPH_RULES}set layout neato\nset plain-arrows yes\nstart {{ go(n0), {", ".join(edges)} }}\n'


def tangle(size: int) -> str:
    """Twice as many edges as nodes, at random."""
    choices = random.Random(3)
    return by_springs([f'e(n{choices.randrange(size)} -> n{choices.randrange(size)})' for _ in range(2 * size)])


def mesh(size: int) -> str:
    side = round(size ** 0.5)
    return by_springs([f'e(n{i} -> n{j})' for i in range(side * side) for j in (i + 1, i + side)
                       if j < side * side and (j % side > 0 or j == i + side)])


def shared_leaf(cells: int) -> str:
    cells_text = 'cons(@leaf: a, ' + 'cons(@leaf, ' * (cells - 1) + 'nil' + ')' * cells
    return f'calculus collapsed-tree\n{TERM_RULES}start go({cells_text})\n'


def redexes(count: int) -> str:
    """A list of them, on one long line without spaces."""
    return f'calculus term\nrule a -> b\nstart {"c(a," * count}nil{")" * count}\n'


def spinning(calculus: str, size: int) -> str:
    return f'calculus {calculus}\n{SPINNER}start spin(b, {tree(size - 2)})\n'


def ring(size: int) -> str:
    edges = ', '.join(f'e(n{i} -> n{(i + 1) % size})' for i in range(size))
    return ('calculus hypergraph\nrule { token(a), @e: e(a -> b) } -> { token(b), @e: e(a -> b) }\n'
            f'start {{ token(n0), {edges} }}\n')
