"""The hypervolume of two or three scaled objectives, up to the corner at 1.1. It shares no code with mofront's."""
import bisect

import numpy as np


def three(f):
    """Two objectives get a third that is always 0.1, so that its side up to 1.1 has length 1."""
    return np.column_stack([f, np.full(len(f), 0.1)]) if f.shape[1] == 2 else f


def free_boxes(f, floor=-1.0):
    """Lower and upper corners of boxes that tile what three objectives leave undominated, from the floor to 1.1."""
    f = np.maximum(f[(f < 1.1).all(axis=1)], floor)
    strips, boxes = [(floor, 1.1, 1.1, floor)], []  # left, right, top, and the height at which it began
    for a, b, c in f[np.lexsort((f[:, 0], f[:, 2]))].tolist():
        first = last = bisect.bisect_right(strips, (a, np.inf)) - 1
        while last < len(strips) and strips[last][2] > b:
            left, right, top, began = strips[last]
            if c > began:
                boxes.append((max(left, a), floor, began, right, top, c))
            last += 1
        if last > first:
            left, _, top, began = strips[first]
            strips[first:last] = [(left, a, top, began)] * (a > left) + [(a, strips[last - 1][1], b, c)]
    boxes = np.array(boxes + [(left, floor, began, right, top, 1.1) for left, right, top, began in strips])
    return boxes[:, :3], boxes[:, 3:]


def hypervolume(f):
    low, high = free_boxes(three(f))
    return max(0.0, 2.1**3 - float((high - low).prod(axis=1).sum()))
