"""`compress`: the few products from which a sparse Jacobian or Hessian can be read off."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gcp.arrays import Ints, Mask
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.colorings import num_colors
from gcp.kernels.greedy.pattern import alone_in_row, first_fit_columns
from gcp.parameters import checked
from gcp.solve import solve
from gcp.variants.star import star_coloring

_MOST_PAIRS = 5_000_000  # of entries in a row, beyond which the default builds no graph
_MOST_STARS = 5000  # vertices, beyond which the default star colouring is greedy
_MOST_DENSE = 1 << 26  # entries of a seed matrix
Kind = Literal["columns", "rows", "both", "symmetric"]


@dataclass(frozen=True, eq=False, repr=False)
class Compression:
    """A plan for computing a sparse matrix J from ``J @ seeds`` and ``row_seeds @ J``.

    Attributes:
        pattern: The entries of J, as a SciPy matrix by rows.
        kind: ``columns``, ``rows``, ``both`` or ``symmetric``.
        colors: For each column, the column of ``seeds`` that it is part of, or -1.
        row_colors: For each row, the row of ``row_seeds`` that it is part of, or -1.

    Example:
        >>> compress([[1, 0, 0], [0, 1, 1]]).seeds.tolist()
        [[1.0, 0.0], [1.0, 0.0], [0.0, 1.0]]
    """

    pattern: Any
    kind: str
    colors: Ints
    row_colors: Ints

    @property
    def num_products(self) -> int:
        """How many products of J with a vector it takes."""
        return num_colors(self.colors) + num_colors(self.row_colors)

    @cached_property
    def seeds(self) -> Any:
        """A column for each product ``J @ v``. It is a NumPy array, or beyond 2**26 entries a sparse one."""
        return _seeds(self.colors)

    @cached_property
    def row_seeds(self) -> Any:
        """A row for each product ``w @ J``, in the same form."""
        return _seeds(self.row_colors).T

    @cached_property
    def _by_columns(self) -> Mask:
        """The entries that stand alone in ``J @ seeds``."""
        return alone_in_row(self.pattern.indptr, self.pattern.indices, self.colors)

    def recover(self, *products: Any) -> Any:
        """J, as a SciPy matrix. The ``products`` are ``J @ seeds``, or ``row_seeds @ J``, or for "both" the two."""
        rows, columns = self.pattern.tocoo().coords
        shapes = (len(self.row_colors), num_colors(self.colors)), (num_colors(self.row_colors), len(self.colors))
        wanted = {"rows": shapes[1:], "both": shapes}.get(self.kind, shapes[:1])
        if tuple(map(np.shape, products)) != wanted:
            raise InputError(f"recover needs products of the shapes {wanted}, not {tuple(map(np.shape, products))}")
        direct = self._by_columns
        mirrored = self.kind == "symmetric"
        here = _entries(products[0], rows[direct], self.colors[columns[direct]])
        groups = (self.colors if mirrored else self.row_colors)[rows[~direct]]
        there = _entries(products[-1], *(columns[~direct], groups)[:: 1 if mirrored else -1])
        matrix = self.pattern.astype(np.result_type(here, there))
        matrix.data[direct] = here
        matrix.data[~direct] = there
        return matrix

    def jacobian(self, fun: Callable[..., Any]) -> Callable[..., Any]:
        """The Jacobian of ``fun`` by forward differences, for SciPy's ``jac=``. It takes the arguments of ``fun``.

        The first argument that is an array is the one that varies. A call evaluates ``fun`` once more than there are
        products.
        """
        if self.kind != "columns":
            raise InputError('finite differences need a plan of the kind "columns"')

        def jacobian(*arguments: Any, **keywords: Any) -> Any:
            at = next(i for i, argument in enumerate(arguments) if np.ndim(argument))
            x = arguments[at] + np.zeros(len(self.colors))
            steps = x + np.sqrt(np.finfo(float).eps) * np.maximum(abs(x), 1) - x  # so that each is exact
            points = (x + steps * (self.colors == color) for color in range(-1, self.num_products))
            base, *values = (np.array(fun(*arguments[:at], y, *arguments[at + 1 :], **keywords)) for y in points)
            matrix = self.recover(np.column_stack([value - base for value in values]))
            matrix.data /= steps[matrix.indices]
            return matrix

        return jacobian

    def __repr__(self) -> str:
        return f"Compression({self.kind}, shape {self.pattern.shape}, {self.num_products} products)"


def compress(pattern: Any, kind: Kind = "columns", **options: Any) -> Compression:
    """Plan the few products with a vector from which a sparse matrix can be recovered exactly.

    Args:
        pattern: A SciPy sparse matrix, whose stored zeros count as entries, or a dense array, whose zeros do not.
        kind: Whether to combine ``columns``, as forward differences do, ``rows``, as reverse differentiation does,
            or ``both``. A ``symmetric`` matrix, such as a Hessian, takes fewer columns, and one triangle will do.
        **options: The arguments of `solve` or, for the last kind, of `star_coloring`. The methods ``first-fit``
            and ``largest-first`` build no graph of the columns. The default is greedy on a large pattern, and
            otherwise searches for about a second.

    Example:
        >>> matrix = np.array([[1, 2, 3], [4, 5, 0], [6, 0, 7]])
        >>> plan = compress(matrix, "both")
        >>> plan.recover(matrix @ plan.seeds, plan.row_seeds @ matrix).toarray().tolist()
        [[1.0, 2.0, 3.0], [4.0, 5.0, 0.0], [6.0, 0.0, 7.0]]
    """
    from scipy import sparse

    checked("kind", kind, Kind)
    try:
        matrix = sparse.csr_array(pattern if sparse.issparse(pattern) else np.asarray(pattern, complex))
        height, width = matrix.shape
    except (TypeError, ValueError):
        raise InputError(f"this {type(pattern).__name__} is not a matrix of numbers in rows and columns") from None
    matrix = sparse.csr_array((np.ones(matrix.nnz, bool), matrix.indices.copy(), matrix.indptr.copy()), matrix.shape)
    matrix.sum_duplicates()
    colors = np.full(width, -1, np.int32)
    row_colors = np.full(height, -1, np.int32)
    if kind == "symmetric":
        if height != width:
            raise InputError(f"a symmetric matrix is square, and this is {height} by {width}")
        matrix = matrix + matrix.T
        method = "largest-first" if width > _MOST_STARS else "auto"
        colors = _colors_by(star_coloring, matrix, {"method": method} | options, 100)
    elif kind == "both":
        colors, row_colors = _both_ways(matrix, options)
    elif kind == "rows":
        row_colors = _column_colors(matrix.T.tocsr(), options)
    else:
        colors = _column_colors(matrix, options)
    plan = Compression(matrix, kind, colors, row_colors)
    others = colors if kind == "symmetric" else row_colors
    if not (plan._by_columns.all() or (plan._by_columns | _alone_in_column(matrix, others)).all()):
        raise InputError("these options gave no colouring from which every entry can be recovered")
    return plan


def _column_colors(matrix: Any, options: dict[str, Any]) -> Ints:
    method = options.get("method", "auto")
    by_columns = matrix.tocsc()
    lengths = np.diff(matrix.indptr).astype(np.int64)
    orders = [] if method == "largest-first" else [np.arange(matrix.shape[1])]
    if method != "first-fit":
        orders.append(np.argsort(-(by_columns.T @ (lengths - 1)), stable=True))  # a neighbour counts once for each row
    arrays = by_columns.indptr, by_columns.indices, matrix.shape[0]
    colors = min((first_fit_columns(*arrays, order) for order in orders), key=num_colors)
    is_settled = num_colors(colors) <= lengths.max(initial=1) or lengths @ lengths > 2 * _MOST_PAIRS
    if method in ("first-fit", "largest-first") or (method == "auto" and is_settled):
        return colors
    start = {"initial": dict(enumerate(colors.tolist()))} if method == "auto" else {}
    return _colors_by(solve, Graph.from_columns(matrix), start | options, 1_000_000)


def _colors_by(solver: Callable[..., Any], graph: Any, options: dict[str, Any], iterations: int) -> Ints:
    """The solver's colours. It makes so many ``iterations`` unless the options set a limit."""
    if "time_limit" not in options:
        options = {"max_iterations": iterations} | options
    return np.fromiter(solver(graph, **options).coloring.values(), np.int32)


def _both_ways(matrix: Any, options: dict[str, Any]) -> list[Ints]:
    """The colours of columns and rows. Long rows go by rows and the rest by columns, or the same in the transpose."""
    splits: list[Any] = []
    for step, side in ((1, matrix), (-1, matrix.T.tocsr())):
        lengths = np.diff(side.indptr)
        for most in np.unique(lengths.max(initial=0) >> np.arange(32)):
            is_long = lengths > most
            bound = lengths[~is_long].max(initial=0) + side[is_long].sum(axis=0).max(initial=0)
            splits.append((bound, step, side, is_long))
    fewest: float = np.inf
    for bound, *split in sorted(splits, key=lambda split: split[0]):
        if bound < fewest and (count := sum(map(num_colors, _split_colors({"method": "first-fit"}, *split)))) < fewest:
            fewest = count
            best = split
    return _split_colors(options, *best)


def _split_colors(options: dict[str, Any], step: int, matrix: Any, is_long: Mask) -> list[Ints]:
    parts = matrix.multiply(~is_long[:, None]).tocsr(), matrix.T.multiply(is_long).tocsr()
    for part in parts:
        part.eliminate_zeros()
    return [np.where(part.sum(axis=0), _column_colors(part, options), -1) for part in parts][::step]


def _alone_in_column(matrix: Any, row_colors: Ints) -> Mask:
    """As `alone_in_row` for the transpose, in the order of the matrix's own entries."""
    turned = type(matrix)((np.arange(matrix.nnz), matrix.indices, matrix.indptr), matrix.shape).tocsc()
    alone = np.empty(matrix.nnz, bool)
    alone[turned.data] = alone_in_row(turned.indptr, turned.indices, row_colors)
    return alone


def _seeds(colors: Ints) -> Any:
    from scipy.sparse import csr_array

    used = np.flatnonzero(colors >= 0)
    seeds = csr_array((np.ones(len(used)), (used, colors[used])), (len(colors), num_colors(colors)))
    return seeds if len(colors) * num_colors(colors) > _MOST_DENSE else seeds.toarray()


def _entries(product: Any, rows: Ints, columns: Ints) -> Any:
    product = product.tocsr() if hasattr(product, "tocsr") else np.asarray(product)
    return np.ravel(product[rows, columns]) if len(rows) else np.zeros(0, product.dtype)
