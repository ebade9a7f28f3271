"""Random GP 2 programs, and their meaning read straight from the definitions: every injective map is
tried, every assignment is enumerated, and a command gives the set of all its outcomes."""
import collections
import itertools
import re

from hosts import Edge, Graph, Node, canonical, mark_text

# An expression is its text, and its value as a function of the assignment, the host and the match.
Expression = collections.namedtuple('Expression', 'text value')
# `name` is a number. An edge has two `ends`; `flag` says root, or bidirectional.
Item = collections.namedtuple('Item', 'name entries mark flag ends', defaults=((),))
Rule = collections.namedtuple('Rule', 'name left right interface condition')

TYPES = {'i': 'int', 'j': 'int', 'c': 'char', 's': 'string', 'a': 'atom', 'b': 'atom',
         **{f'x{number}': 'list' for number in range(8)}}
LISTS = [(), (), (), (0,), (1,), (1,), (-1,), ('p',), ('pq',), (1, 'p'), (0, 1)]


class TooLarge(Exception):
    pass


def has_type(atoms, kind):
    return kind == 'list' or len(atoms) == 1 and {
        'atom': True, 'int': isinstance(atoms[0], int), 'string': isinstance(atoms[0], str),
        'char': isinstance(atoms[0], str) and len(atoms[0]) == 1}[kind]


def variables_of(items):
    words = [word for item in items for entry in item.entries for word in re.findall(r'\w+', entry.text)]
    return sorted(set(words) & set(TYPES))


def value_of(entries, *context):
    return sum((entry.value(*context) for entry in entries), ())


# Random programs

def variable(name):
    return Expression(name, lambda values, *_: values[name])


def constant(atom):
    return Expression(f'"{atom}"' if isinstance(atom, str) else str(atom), lambda *_: (atom,))


def combine(text, function, *operands):
    return Expression(text.format(*(operand.text for operand in operands)),
                      lambda *context: (function(*(operand.value(*context) for operand in operands)),))


def random_pattern(random, index):
    if random.random() < 0.6:
        return [variable(f'x{index if random.random() < 0.9 else 0}')]
    atoms = [constant(1), constant('p'), *map(variable, 'ijcsab'), combine('-{}', lambda i: -i[0], variable('i')),
             combine('{}.{}', lambda c, s: c[0] + s[0], variable('c'), variable('s')),
             combine('{}.{}', lambda s, q: s[0] + q[0], variable('s'), constant('q'))]
    entries = random.sample(atoms, random.choice([0, 1, 1]))
    if random.random() < 0.5:
        entries.insert(random.randrange(2), variable(f'x{index}'))
    return entries


def random_integer(random, left):
    names, node = variables_of(left), random.choice([item.name for item in left if not item.ends])
    choices = [constant(random.randrange(2)),
               Expression(f'indeg({node})', lambda _, host, at: (sum(e.target == at[node] for e in host.edges),)),
               Expression(f'outdeg({node})', lambda _, host, at: (sum(e.source == at[node] for e in host.edges),))]
    for name in names:
        if TYPES[name] == 'int':
            choices += [variable(name), combine('(1 - {} * 2) / 2', lambda i: int((1 - i[0] * 2) / 2), variable(name))]
        elif TYPES[name] in ('list', 'string'):
            choices.append(combine('length({})', len if TYPES[name] == 'list' else lambda s: len(s[0]), variable(name)))
    return random.choice(choices)


def random_test(random, left):
    nodes, names = [item.name for item in left if not item.ends], variables_of(left)
    u, v = random.choice(nodes), random.choice(nodes)
    tests = [Expression(f'edge({u}, {v})', lambda _, host, at: (any(e[:2] == (at[u], at[v]) for e in host.edges),)),
             Expression(f'edge({u}, {v}, empty)', lambda _, host, at: (Edge(at[u], at[v]) in host.edges,)),
             combine('{} < {}', lambda m, n: m < n, random_integer(random, left), random_integer(random, left)),
             combine('{} = {}', lambda m, n: m == n, random_integer(random, left), random_integer(random, left))]
    if names:
        kind = random.choice(['int', 'char', 'string', 'atom'])
        first, second = variable(random.choice(names)), variable(random.choice(names))
        tests += [combine(kind + '({})', lambda x: has_type(x, kind), first),
                  combine('{}:1 != 1:{}', lambda x, y: x + (1,) != (1,) + y, first, second)]
    test = random.choice(tests)
    return combine('not {}', lambda p: not p[0], test) if random.random() < 0.5 else test


def random_condition(random, left):
    first, second = random_test(random, left), random_test(random, left)
    return random.choice([None, None, None, None, first, first,
                          combine('{} and {}', lambda p, q: p[0] and q[0], first, second),
                          combine('{} or {}', lambda p, q: p[0] or q[0], first, second)])


def rewrite_item(random, left, item):
    if random.random() < 0.3:
        item = item._replace(entries=random.choice(
            [[], [constant(1)], [random_integer(random, left)], list(map(variable, variables_of(left)[:1]))]))
    if random.random() < 0.5:
        item = item._replace(mark=random.choice(['', 'red', 'blue']))
    return item._replace(flag=not item.flag) if not item.ends and random.random() < 0.15 else item


def random_rule(random, name):
    def mark():
        return random.choice(['', '', '', '', '', 'red', 'any'])

    nodes = list(range(random.choice([1, 2, 2, 3])))
    left = [Item(node, random_pattern(random, node), mark(), random.random() < 0.1) for node in nodes]
    left += [Item(4 + edge, random_pattern(random, 4 + edge), mark(), random.random() < 0.3,
                  tuple(random.sample(nodes, 2) if len(nodes) > 1 and random.random() < 0.9 else nodes[:1] * 2))
             for edge in range(random.randrange(len(nodes) + (random.random() < 0.3)))]
    interface = [node for node in nodes if random.random() < 0.85]
    right = [rewrite_item(random, left, item) for item in left
             if (set(item.ends) <= set(interface) and random.random() < 0.6 if item.ends else item.name in interface)]
    if random.random() < 0.1:
        right.insert(len(interface), Item(3, [], 'blue', False))
    right_nodes = [item.name for item in right if not item.ends]
    if right_nodes and random.random() < 0.25:
        right.append(Item(9, [], random.choice(['', 'blue']), False, tuple(random.choices(right_nodes, k=2))))
    return Rule(name, left, right, interface, random_condition(random, left))


def random_command(random, rules, depth, in_loop=False):
    """A tuple of a keyword and its parts."""
    def part(inside=in_loop):
        return random_command(random, rules, depth - 1, inside)

    if depth == 0:
        return random.choice([('set', *random.sample(rules, random.randint(1, 2)))] * 6
                             + [('skip',), ('fail',)] + [('break',)] * in_loop)
    kind = random.choice([';', ';', '!', '!', 'if', 'try', 'or', 'call'])
    if kind in ('if', 'try'):
        return kind, part(False), part(), part()
    return (kind, part(True)) if kind == '!' else (kind, part()) if kind == 'call' else (kind, part(), part())


def random_host(random, n_nodes, n_edges):
    def mark():
        return random.choice(['', '', '', 'red'])

    nodes = {key: Node(random.choice(LISTS), mark(), random.random() < 0.25) for key in range(n_nodes)}
    return Graph(nodes, [Edge(random.randrange(n_nodes), random.randrange(n_nodes), random.choice(LISTS), mark())
                         for _ in range(n_edges)])


# Their text

def side_text(items):
    def item_text(item):
        flag = ('(B)' if item.ends else '(R)') * item.flag
        label = ':'.join(entry.text for entry in item.entries) or 'empty'
        return f'({item.name}{flag}, {"".join(f"{end}, " for end in item.ends)}{label}{mark_text(item.mark)})'

    return '[ {} | {} ]'.format(*(' '.join(item_text(item) for item in items if bool(item.ends) == edges)
                                  for edges in (False, True)))


def rule_text(rule):
    declarations = '; '.join(f'{name}: {TYPES[name]}' for name in variables_of(rule.left))
    return (f'{rule.name}({declarations}) {side_text(rule.left)} => {side_text(rule.right)} '
            f'interface = {{{", ".join(map(str, rule.interface))}}}'
            + (f' where {rule.condition.text}' if rule.condition else ''))


def program_text(main, rules):
    procedures = []

    def text(command):
        kind, *parts = command
        if kind == 'set':
            return '{' + ', '.join(rule.name for rule in parts) + '}'
        texts = [f'({text(part)})' for part in parts]
        if kind == 'call':
            procedures.append(f'P{len(procedures)} = {texts[0]}')
            return f'P{len(procedures) - 1}'
        return {';': '{}; {}', 'or': '{} or {}', '!': '{}!', 'if': 'if {} then {} else {}',
                'try': 'try {} then {} else {}'}.get(kind, kind).format(*texts)

    return '\n'.join([f'Main = {text(main)}', *procedures, *map(rule_text, rules)])


# Their meaning

def fits_mark(wanted, mark):
    return bool(mark) if wanted == 'any' else wanted == mark


def morphisms(rule, host):
    """From the names of the left side to the ids of nodes and the indexes of edges."""
    nodes, edges = ([item for item in rule.left if bool(item.ends) == kind] for kind in (False, True))
    for node_images in itertools.permutations(host.nodes, len(nodes)):
        at = {node.name: image for node, image in zip(nodes, node_images)}
        if not all(fits_mark(node.mark, host.nodes[at[node.name]].mark) and host.nodes[at[node.name]].root >= node.flag
                   for node in nodes):
            continue
        deleted = {at[node.name] for node in nodes if node.name not in rule.interface}
        for edge_images in itertools.permutations(range(len(host.edges)), len(edges)):
            ends = [tuple(at[end] for end in edge.ends) for edge in edges]
            if all((host.edges[image][:2] == pair or edge.flag and host.edges[image][:2] == pair[::-1])
                   and fits_mark(edge.mark, host.edges[image].mark)
                   for edge, pair, image in zip(edges, ends, edge_images)) \
                    and not any(deleted & set(edge[:2]) for index, edge in enumerate(host.edges)
                                if index not in edge_images):
                yield {**at, **{edge.name: image for edge, image in zip(edges, edge_images)}}


def image_of(item, host, at):
    return (host.edges if item.ends else host.nodes)[at[item.name]]


def assignments(rule, host, at):
    """A value is a part of a list, a part of a string in it, or a negated number in it."""
    found = [{}]
    for item in rule.left:
        atoms = image_of(item, host, at).list
        parts = {atoms[i:j] for i in range(len(atoms) + 1) for j in range(len(atoms) + 1)}
        parts |= {(-atom,) for atom in atoms if isinstance(atom, int)}
        parts |= {(atom[i:j],) for atom in atoms if isinstance(atom, str) for i in range(3) for j in range(3)}
        for name in variables_of([item]):
            found = [{name: part, **values} for values in found
                     for part in ([()] if name in values else (p for p in parts if has_type(p, TYPES[name])))]
        found = [values for values in found if value_of(item.entries, values) == atoms]
    return found


def apply(rule, host, at, values):
    old = {item.name: item for item in rule.left}
    matched = {at[item.name] for item in rule.left if not item.ends}
    nodes = {key: node for key, node in host.nodes.items() if key not in matched}
    removed = {at[item.name] for item in rule.left if item.ends}
    edges = [edge for index, edge in enumerate(host.edges) if index not in removed]
    place = {**at, 3: max(host.nodes, default=0) + 1}
    for item in rule.right:
        atoms = value_of(item.entries, values, host, at)
        before = image_of(item, host, at) if item.name in old else None
        mark = before.mark if item.mark == 'any' else item.mark
        if item.ends:
            edges.append(Edge(*(before[:2] if item.flag else map(place.get, item.ends)), atoms, mark))
        else:
            stays_root = bool(before) and before.root and not old[item.name].flag
            nodes[place[item.name]] = Node(atoms, mark, item.flag or stays_root)
    return Graph(nodes, edges)


def successors(rule, host):
    return [apply(rule, host, at, values) for at in morphisms(rule, host) for values in assignments(rule, host, at)
            if not rule.condition or rule.condition.value(values, host, at)[0]]


class Meaning:
    """Outcomes are ('ok' or 'break', graph) and ('fail', None). A run that never ends has none."""

    def __init__(self, effort):
        self.effort = effort

    def outcomes(self, command, host):
        return list({(status, canonical(graph)): (status, graph) for status, graph in self.all(command, host)}.values())

    def all(self, command, host):
        self.effort -= 1
        if self.effort < 0 or len(host.nodes) > 5 or len(host.edges) > 6:
            raise TooLarge
        kind, *parts = command
        if kind == 'set':
            return [('ok', graph) for rule in parts for graph in successors(rule, host)] or [('fail', None)]
        if kind in ('or', 'call'):
            return [outcome for part in parts for outcome in self.outcomes(part, host)]
        if kind == '!':
            return self.loop(parts[0], host)
        if not parts:
            return [{'skip': ('ok', host), 'break': ('break', host), 'fail': ('fail', None)}[kind]]
        results = []
        for status, graph in self.outcomes(parts[0], host):
            if status == 'ok':
                results += self.outcomes(parts[1], host if kind == 'if' else graph)
            else:
                results += [(status, graph)] if kind == ';' else self.outcomes(parts[2], host)
        return results

    def loop(self, body, host):
        seen, pending = {canonical(host)}, [host]
        for before in pending:
            for status, graph in self.outcomes(body, before):
                if status != 'ok':
                    yield 'ok', graph if status == 'break' else before
                elif canonical(graph) not in seen:
                    seen.add(canonical(graph))
                    pending.append(graph)


def results(main, host, effort=60):
    """All results up to isomorphism, or None if they are too much work."""
    try:
        return {canonical(graph) for _, graph in Meaning(effort).outcomes(main, host)}
    except TooLarge:
        return None
