"""Frames and bare arrays, against the same Python function on NumPy's arrays."""

import pickle
from typing import Annotated, NamedTuple

import numpy as np
import pytest
from numba.core.errors import TypingError

from gcp.kernels.base.frames import Counter, Frame, framed
from gcp.runtime.jit import kernel


class Table(NamedTuple):
    size: int
    row: np.ndarray
    grid: np.ndarray
    fixed: Annotated[np.ndarray, 4]


def new_table():
    rng = np.random.default_rng(0)
    return Table(3, rng.integers(99, size=9, dtype=np.uint16), rng.random((3, 5)), np.zeros((2, 3, 4), np.int8))


def mix(table, start, stop):
    total = len(table.row[start:stop]) + 100 * table.grid.shape[1]
    for value in table.row[start:stop]:
        total += value
    for i in range(table.size):
        table.grid[i, i + 1] += table.grid[i][0]
        table.fixed[1, i, 3] = -i - len(table.fixed[0, 0])
    return total


compiled = kernel(mix)


@pytest.mark.parametrize("start, stop", [(0, 9), (2, 5), (4, 4), (6, 2), (3, 50)])
def test_a_kernel_does_to_a_frame_what_python_does_to_its_arrays(start, stop):
    plain, frame = new_table(), framed(new_table())
    assert compiled(frame, start, stop) == mix(plain, start, stop)
    assert np.array_equal(frame.grid, plain.grid) and np.array_equal(frame.fixed, plain.fixed)


def test_a_copy_of_a_frame_has_its_own_memory():
    frame = framed(new_table())
    copy = pickle.loads(pickle.dumps(frame))
    compiled(copy, 0, 1)
    assert copy.fixed.any() and not frame.fixed.any()


class Tally(Frame):
    calls = Counter()
    total = Counter()

    def __init__(self):
        self.row = np.array([1, 2], np.uint32)
        self.step = 1


@kernel
def add_difference(tally):
    tally.calls += tally.step
    tally.total += tally.row[0] - tally.row[1]
    return tally.row[0] - tally.row[1]


def test_a_kernel_and_python_share_a_frame_s_counters():
    tally = Tally()
    tally.total = 10
    assert add_difference(tally) == -1  # and so the unsigned items were read as signed
    assert (tally.calls, tally.total) == (1, 9)


def test_a_kernel_sees_a_field_that_is_replaced_and_the_counters_stand():
    tally = Tally()
    add_difference(tally)
    tally.row = np.array([7, 2], np.uint8)
    add_difference(tally)
    tally.step = 5
    add_difference(tally)
    assert (tally.calls, tally.total) == (7, 9)


def test_a_copy_of_a_frame_that_has_run_has_its_own_counters_and_arrays():
    tally = Tally()
    add_difference(tally)
    copy = pickle.loads(pickle.dumps(tally))
    copy.row[0] = 5
    add_difference(copy)
    assert (tally.total, copy.total) == (-1, 2)


def test_what_a_bare_array_cannot_do_is_refused_when_compiling():
    with pytest.raises(TypingError):
        kernel(lambda table: len(table.row[::2]))(framed(new_table()))
