"""A flow network from a matrix or a NetworkX graph, and its results in the same terms."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pitcut import _convert
from pitcut._errors import InputError


class Network:
    """Arcs as pairs of node numbers. An arc of infinite capacity has 0 in `capacities`."""

    def __init__(self, node_count: int, ends: Any, capacities: Any, is_infinite: Any) -> None:
        self.node_count = node_count
        self.ends = _convert.arc_ends(ends, "graph", node_count)
        self.capacities = _convert.numbers(capacities, "graph")
        self.is_infinite = np.asarray(is_infinite, np.bool_)
        if (self.capacities < 0).any():
            raise InputError(f"a capacity is {self.capacities.min()}, and none may be negative")


class MatrixNetwork(Network):
    """Entry (i, j) is the capacity from node i to node j."""

    def __init__(self, matrix: Any) -> None:
        self._sparse = matrix.tocoo() if hasattr(matrix, "tocoo") else None
        if self._sparse is None:
            matrix = np.asarray(matrix)
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise InputError(f"'graph' must be a square matrix, and has shape {matrix.shape}")
        if self._sparse is None:
            rows, columns = np.nonzero(matrix)
            given = matrix[rows, columns]
        else:
            rows, columns, given = self._sparse.row, self._sparse.col, self._sparse.data
        is_infinite = given == np.inf
        ends = np.column_stack([rows, columns])
        super().__init__(matrix.shape[0], ends, np.where(is_infinite, 0, given), is_infinite)

    def number(self, node: Any, name: str) -> int:
        if not isinstance(node, int | np.integer) or not 0 <= node < self.node_count:
            raise InputError(f"'{name}' is {node!r}; nodes run from 0 to {self.node_count - 1}")
        return int(node)

    def side(self, by_node: NDArray[np.bool_]) -> Any:
        return by_node

    def flow(self, by_arc: NDArray[Any]) -> Any:
        shape = (self.node_count, self.node_count)
        if self._sparse is not None:
            return type(self._sparse)((by_arc, tuple(self.ends.T)), shape=shape).tocsr()
        matrix = np.zeros(shape, by_arc.dtype)
        matrix[tuple(self.ends.T)] = by_arc
        return matrix


class NamedNetwork(Network):
    """An edge without a capacity has no limit, and an undirected one goes both ways."""

    def __init__(self, graph: Any, capacity: str) -> None:
        self._nodes = list(graph.nodes)
        self._numbers = {node: number for number, node in enumerate(self._nodes)}
        edges = list(graph.edges(data=capacity, default=np.inf))
        if not graph.is_directed():
            edges += [(second, first, limit) for first, second, limit in edges]
        super().__init__(
            len(self._nodes),
            [(self._numbers[first], self._numbers[second]) for first, second, _ in edges],
            [0 if limit == np.inf else limit for _, _, limit in edges],
            [limit == np.inf for _, _, limit in edges],
        )

    def number(self, node: Hashable, name: str) -> int:
        if node not in self._numbers:
            raise InputError(f"'{name}' is {node!r}, which is not in the graph")
        return self._numbers[node]

    def side(self, by_node: NDArray[np.bool_]) -> Any:
        return {self._nodes[number] for number in np.flatnonzero(by_node)}

    def flow(self, by_arc: NDArray[Any]) -> Any:
        flows: dict[Hashable, dict[Hashable, float]] = {node: {} for node in self._nodes}
        for (first, second), amount in zip(self.ends.tolist(), by_arc.tolist(), strict=True):
            out, head = flows[self._nodes[first]], self._nodes[second]
            out[head] = out.get(head, 0) + amount
        return flows
