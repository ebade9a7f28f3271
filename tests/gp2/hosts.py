"""GP 2 host graphs as Python values, and running liana-cli on them."""
import collections
import itertools
import pathlib
import re
import tempfile

import programs

# Nodes map ids to Node. A list is a tuple of integers and strings, and no mark is ''.
Graph = collections.namedtuple('Graph', 'nodes edges')
Node = collections.namedtuple('Node', 'list mark root', defaults=((), '', False))
Edge = collections.namedtuple('Edge', 'source target list mark', defaults=((), ''))

LABEL = r'((?:"[^"]*"|[^")#])+?)(?: # (\w+))?\)'


def list_text(atoms):
    return ':'.join(f'"{atom}"' if isinstance(atom, str) else str(atom) for atom in atoms) or 'empty'


def mark_text(mark):
    return f' # {mark}' if mark else ''


def host_text(graph):
    nodes = (f'({key}{"(R)" * node.root}, {list_text(node.list)}{mark_text(node.mark)})'
             for key, node in graph.nodes.items())
    edges = (f'({key}, {edge.source}, {edge.target}, {list_text(edge.list)}{mark_text(edge.mark)})'
             for key, edge in enumerate(graph.edges))
    return f'[ {" ".join(nodes)} | {" ".join(edges)} ]'


def parse_list(text):
    return tuple(atom[1:-1] if atom[0] == '"' else int(atom) for atom in re.findall(r'"[^"]*"|-?\d+', text))


def parse(text):
    """A result: a graph, or None for failure."""
    if text == 'fail':
        return None
    nodes, edges = text.split(' |')
    return Graph({int(key): Node(parse_list(atoms), mark, bool(root))
                  for key, root, atoms, mark in re.findall(r'\((\d+)(\(R\))?, ' + LABEL, nodes)},
                 [Edge(int(source), int(target), parse_list(atoms), mark)
                  for source, target, atoms, mark in re.findall(r'\(\d+, (\d+), (\d+), ' + LABEL, edges)])


def canonical(graph):
    """Equal for isomorphic graphs: the least spelling under all orders of the nodes that look alike."""
    if graph is None:
        return 'fail'

    def looks(key):
        return repr((graph.nodes[key], sorted(repr((edge.source == key, edge.target == key, edge[2:]))
                                              for edge in graph.edges if key in edge[:2])))

    def spelling(groups):
        order = [key for group in groups for key in group]
        return repr(([graph.nodes[key] for key in order],
                     sorted(repr((order.index(edge.source), order.index(edge.target), edge[2:]))
                            for edge in graph.edges)))

    alike = [list(group) for _, group in itertools.groupby(sorted(graph.nodes, key=looks), looks)]
    return min(map(spelling, itertools.product(*map(itertools.permutations, alike))))


def ask(command, program, host=None, *arguments):
    """The JSON answer for a program, given as a path or as text."""
    with tempfile.NamedTemporaryFile('w', suffix='.host', encoding='utf-8') as file:
        if host:
            file.write(host_text(host))
            file.flush()
            arguments += ('--host', file.name)
        if isinstance(program, pathlib.Path):
            return programs.answer(command, program, *arguments)
        return programs.answer(command, '-', *arguments, input=program)


def run(program, host, *arguments):
    return ask('run', program, host, *arguments)['runs'][0]
