"""The gallery's GP 2 programs against direct implementations of their algorithms."""
import collections
import heapq
import unittest
from random import Random

import programs
from hosts import Edge, Graph, Node, ask, parse, run

GALLERY = programs.EXAMPLES / 'gp2'

# The last is large enough for a run to search only where the graph has changed.
SIZES = [(1, 0), (4, 4), (6, 5), (8, 14), (12, 12), (30, 45), (500, 800)]


def result_of(name, host, *arguments):
    done = run(next(GALLERY.glob(f'*-{name}.gp2')), host, *arguments)
    assert done['status'] in ('finished', 'failed')
    return parse(done['result'])


def random_graphs(fits=lambda source, target: True, sizes=SIZES):
    """With the options of a run: the small graphs are run with random choices as well."""
    for seed, (n_nodes, n_edges) in enumerate(sizes):
        random = Random(seed)
        pairs = [(random.randrange(n_nodes), random.randrange(n_nodes)) for _ in range(2 * n_edges)]
        keys = random.sample(range(n_nodes), n_nodes)
        edges = [Edge(keys[u], keys[v], (random.randrange(10),)) for u, v in pairs if fits(u, v)][:n_edges]
        graph = Graph({key: Node((f'n{key}',)) for key in range(n_nodes)}, edges)
        yield graph, ('--strategy', 'random' if n_nodes < 20 and seed % 2 else 'first')


def distances(graph, source):
    found, queue = {}, [(0, source)]
    while queue:
        distance, node = heapq.heappop(queue)
        if node not in found:
            found[node] = distance
            for edge in graph.edges:
                if edge.source == node:
                    heapq.heappush(queue, (distance + edge.list[0], edge.target))
    return found


def is_acyclic(graph):
    edges = graph.edges
    while True:
        targets = {edge.target for edge in edges}
        rest = [edge for edge in edges if edge.source in targets]
        if len(rest) == len(edges):
            return not edges
        edges = rest


def is_bipartite(graph):
    neighbours, sides = collections.defaultdict(list), {}
    for source, target, *_ in graph.edges:
        neighbours[source].append(target)
        neighbours[target].append(source)
    for start in graph.nodes:
        queue = [] if start in sides else [start]
        sides.setdefault(start, False)
        for node in queue:
            for other in neighbours[node]:
                if other not in sides:
                    sides[other] = not sides[node]
                    queue.append(other)
    return all(sides[edge.source] != sides[edge.target] for edge in graph.edges)


def compose(random, n_edges):
    """A series-parallel graph, made from its definition by splitting and doubling edges."""
    n_nodes, edges = 2, [Edge(0, 1)]
    while len(edges) < n_edges:
        edge = edges.pop(random.randrange(len(edges)))
        if random.random() < 0.5:
            edges += [edge, edge]
        else:
            edges += [Edge(edge.source, n_nodes), Edge(n_nodes, edge.target)]
            n_nodes += 1
    return Graph({key: Node() for key in range(n_nodes)}, edges)


def is_series_parallel(graph):
    nodes, edges = set(graph.nodes), {edge[:2] for edge in graph.edges}
    while True:
        for node in nodes:
            before, after = [u for u, v in edges if v == node], [v for u, v in edges if u == node]
            if len(before) == len(after) == 1 and before != after:
                edges = edges - {(before[0], node), (node, after[0])} | {(before[0], after[0])}
                nodes.remove(node)
                break
        else:
            return len(edges) == 1 and len(nodes) == 2 and set(*edges) == nodes


class Gallery(unittest.TestCase):
    def test_each_example_ends_within_a_lecture(self):
        for program in GALLERY.glob('*.gp2'):
            done = ask('run', program, None, '--trace', '--host', program.with_suffix('.host'))['runs'][0]
            self.assertEqual(done['status'], 'finished')
            self.assertLess(len(done['trace']), 40)

    def test_shortest_distances(self):
        for graph, options in random_graphs():
            source = graph.edges[0].source if graph.edges else 0
            graph.nodes[source] = graph.nodes[source]._replace(mark='grey')
            result = result_of('shortest-distances', graph, *options)
            self.assertEqual({key: node.list[1] for key, node in result.nodes.items() if node.mark},
                             distances(graph, source))

    def test_transitive_closure(self):
        for graph, options in random_graphs(sizes=SIZES[:-1] + [(70, 130)]):
            paths = {(u, v) for u in graph.nodes for v in distances(graph, u) if u != v}
            added = result_of('transitive-closure', graph, *options).edges[len(graph.edges):]
            self.assertCountEqual([edge[:2] for edge in added], paths - {edge[:2] for edge in graph.edges})

    def test_two_colouring(self):
        for graph, options in [*random_graphs(), *random_graphs(lambda u, v: (u + v) % 2)]:
            result = result_of('two-colouring', graph, *options)
            if not is_bipartite(graph):
                self.assertEqual(result, graph)
                continue
            self.assertEqual(result.edges, graph.edges)
            self.assertTrue(all(node.mark in ('red', 'blue') and not node.root for node in result.nodes.values()))
            self.assertTrue(all(result.nodes[u].mark != result.nodes[v].mark for u, v, *_ in graph.edges))

    def test_acyclicity(self):
        for graph, options in [*random_graphs(), *random_graphs(lambda u, v: u < v)]:
            self.assertEqual(result_of('acyclicity', graph, *options), graph if is_acyclic(graph) else None)

    def test_topological_sorting(self):
        for graph, options in [*random_graphs(), *random_graphs(lambda u, v: u < v)]:
            result = result_of('topological-sorting', graph, *options)
            self.assertEqual(result is not None, is_acyclic(graph))
            if result:
                place = {key: node.list[1] for key, node in result.nodes.items()}
                self.assertCountEqual(place.values(), range(1, len(graph.nodes) + 1))
                self.assertTrue(all(place[u] < place[v] for u, v, *_ in graph.edges))
                self.assertEqual(result.edges, graph.edges)

    def test_series_parallel(self):
        for seed, n_edges in enumerate([1, 3, 6, 9, 14, 40, 900]):
            random = Random(seed)
            graph = compose(random, n_edges)
            self.assertEqual(result_of('series-parallel', graph), Graph({}, []))
            graph.edges.append(Edge(*random.choices(list(graph.nodes), k=2)))
            self.assertEqual(result_of('series-parallel', graph) is not None, is_series_parallel(graph))

    def test_sierpinski(self):
        for generation in 0, 1, 3, 6:
            corners = {0: Node((generation,)), 1: Node((0,)), 2: Node((0,))}
            result = result_of('sierpinski', Graph(corners, [Edge(0, 1, (), 'red'), Edge(0, 2, (), 'blue'),
                                                             Edge(1, 2, (), 'green')]))
            # The small triangles hang from the odd entries of Pascal's triangle.
            tops = [(row, column) for row in range(2 ** generation) for column in range(row + 1) if column & row == column]
            expected = [edge for r, c in tops for edge in (((r, c), (r + 1, c), 'red'), ((r, c), (r + 1, c + 1), 'blue'),
                                                           ((r + 1, c), (r + 1, c + 1), 'green'))]
            points = {0: (0, 0)}
            while len(points) < len(result.nodes):
                points.update({edge.target: (points[edge.source][0] + 1, points[edge.source][1] + (edge.mark == 'blue'))
                               for edge in result.edges if edge.source in points and edge.mark != 'green'})
            self.assertCountEqual([(points[edge.source], points[edge.target], edge.mark) for edge in result.edges], expected)
            self.assertEqual(len(set(points.values())), len(result.nodes))
