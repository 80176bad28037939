"""Small routines on graphs that are given as arrays of pairs."""

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order

from ..geometry import Array


def spanning_tree(count: int, pairs: Array, root: int) -> Array:
    """Each node's predecessor on a shortest way from the root, which is its own."""
    near, far = pairs.T.ravel(), pairs[:, ::-1].T.ravel()
    starts = np.concatenate([[0], np.cumsum(np.bincount(near, minlength=count))])
    columns = far[np.argsort(near, kind="stable")]
    entries = np.ones(len(near)), columns.astype(np.int32), starts.astype(np.int32)
    before = breadth_first_order(csr_matrix(entries, shape=(count, count)), root)[1]
    before[root] = root
    return before


def components(count: int, pairs: Array) -> Array:
    """The connected part that each of `count` nodes belongs to, in the order of their first.

    By hooking and pointer jumping: scipy's routine spends far longer on checking its input.
    """
    every, (a, b) = np.arange(count), pairs.T
    root = every.copy()
    while (apart := a != b).any():
        a, b = a[apart], b[apart]
        np.minimum.at(root, np.maximum(a, b), np.minimum(a, b))
        while ((jumped := root[root]) != root).any():
            root = jumped
        a, b = root[a], root[b]
    return (np.cumsum(root == every) - 1)[root]


def run_starts(values: Array) -> Array:
    """Where each run of equal values begins."""
    return np.append(True, values[1:] != values[:-1]).nonzero()[0]


def ranges(first: Array, counts: Array) -> tuple[Array, Array]:
    """The ranges first[k] … first[k] + counts[k] − 1 in a row: each entry's k, and the entry."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]
