"""Measures a registry with none of the pairing's code. Nets map ids to tiyn; flows map pairs of ids to tiyn."""

from collections import Counter

from ortools.graph.python.max_flow import SimpleMaxFlow


def flows_of(registry):
    return {(pair.debtor, pair.creditor): pair.amount for pair in registry.pairs}


def nets_left(nets, flows):
    left = Counter(nets)
    for (debtor, creditor), amount in flows.items():
        left[debtor] -= amount
        left[creditor] += amount
    return left


def assert_clears(nets, flows):
    assert all(amount > 0 and nets[debtor] > 0 > nets[creditor] for (debtor, creditor), amount in flows.items())
    assert not any(nets_left(nets, flows).values())
    assert len(flows) < sum(net != 0 for net in nets.values())


def either_way(pairs):
    return {*pairs, *((other, one) for one, other in pairs)}


def money_in(flows, pairs):
    return sum(amount for pair, amount in flows.items() if pair in pairs)


def max_flow_bound(nets, barred):
    """The money that cannot avoid barred pairs, from a network with an arc for every other pair."""
    nodes = {party: node for node, party in enumerate(nets, start=2)}
    creditors = [party for party, net in nets.items() if net < 0]
    solver = SimpleMaxFlow()
    for party, net in nets.items():
        if net > 0:
            solver.add_arc_with_capacity(0, nodes[party], net)
            for creditor in creditors:
                if (party, creditor) not in barred:
                    solver.add_arc_with_capacity(nodes[party], nodes[creditor], net)
        else:
            solver.add_arc_with_capacity(nodes[party], 1, -net)
    assert solver.solve(0, 1) == solver.OPTIMAL
    return -sum(nets[creditor] for creditor in creditors) - solver.optimal_flow()


def in_region_share(nets, regions, flows):
    debts, claims = Counter(), Counter()
    for party, net in nets.items():
        (debts if net > 0 else claims)[regions[party]] += abs(net)
    in_region = sum(amount for (debtor, creditor), amount in flows.items() if regions[debtor] == regions[creditor])
    ceiling = (debts & claims).total()
    return in_region / ceiling if ceiling else 1
