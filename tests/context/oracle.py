"""Terms as tuples, and context unification by trying every small context."""
import functools
import re

HOLE = ('_',)
VARIABLES = ('x', 'y', 'z')
CONTEXT_VARIABLES = ('F', 'G', 'H', "F'")


def parse(text, exponent=0):
    """Reads a prefix term, with `c^N` written out for this exponent."""
    tokens = re.findall(r"[\w']+|\^N|[(),]", text)[::-1]

    def accept(token):
        return bool(tokens) and tokens[-1] == token and bool(tokens.pop())

    def arguments():
        found = []
        while accept(',' if found else '('):
            found.append(term())
        assert not found or accept(')'), text
        return found

    def term():
        result = (tokens.pop(), *arguments())
        if accept('^N'):
            period, result = result, (arguments() or [HOLE])[0]
            for _ in range(exponent):
                result = plug(period, result)
        return result

    whole = term()
    assert not tokens, text
    return whole


def plug(context, inner):
    return inner if context == HOLE else (context[0], *(plug(child, inner) for child in context[1:]))


def substitute(term, bindings):
    children = [substitute(child, bindings) for child in term[1:]]
    if term[0] not in bindings:
        return (term[0], *children)
    return plug(bindings[term[0]], children[0]) if children else bindings[term[0]]


def symbols(term):
    return {term[0]}.union(*map(symbols, term[1:]))


def splits(term):
    """Every position, as its context and its subterm."""
    yield HOLE, term
    for i in range(1, len(term)):
        for context, subterm in splits(term[i]):
            yield (*term[:i], context, *term[i + 1:]), subterm


def matches(pairs, bindings):
    """Every extension of the bindings that takes each pattern to its subject."""
    if not pairs:
        yield bindings
        return
    (pattern, subject), *rest = pairs
    head = pattern[0]
    if head in CONTEXT_VARIABLES:
        for context, subterm in splits(subject):
            if '_' not in symbols(subject) or '_' in symbols(subterm):
                if bindings.get(head, context) == context:
                    yield from matches([(pattern[1], subterm), *rest], {**bindings, head: context})
    elif head in VARIABLES:
        if bindings.get(head, subject) == subject and '_' not in symbols(subject):
            yield from matches(rest, {**bindings, head: subject})
    elif head == subject[0]:
        yield from matches([*zip(pattern[1:], subject[1:]), *rest], bindings)


def unify(pairs):
    """Robinson's algorithm; None if there is no unifier."""
    bindings, pairs = {}, list(pairs)
    while pairs:
        left, right = (substitute(side, bindings) for side in pairs.pop())
        if right[0] in VARIABLES:
            left, right = right, left
        if left == right:
            continue
        if left[0] in VARIABLES:
            if left[0] in symbols(right):
                return None
            bindings = {name: substitute(value, {left[0]: right}) for name, value in bindings.items()}
            bindings[left[0]] = right
        elif left[0] == right[0]:
            pairs.extend(zip(left[1:], right[1:]))
        else:
            return None
    return bindings


@functools.cache
def ground_terms(size):
    if size == 1:
        return [('a',), ('b',)]
    return [('f', term) for term in ground_terms(size - 1)] + [
        ('g', left, right) for part in range(1, size - 1)
        for left in ground_terms(part) for right in ground_terms(size - 1 - part)]


@functools.cache
def ground_contexts(max_size):
    return sorted({context for size in range(1, max_size + 1) for term in ground_terms(size)
                   for context, subterm in splits(term) if len(subterm) == 1})


def ground_solutions(equations, max_size):
    """For each small ground context that F can be, one ground solution."""
    constants = {name: (name.upper() + '0',) for name in VARIABLES}
    for context in ground_contexts(max_size):
        unifier = unify([tuple(substitute(side, {'F': context}) for side in equation) for equation in equations])
        if unifier is not None:
            yield {'F': context} | {name: substitute(unifier.get(name, (name,)), constants) for name in VARIABLES}
