"""A curved envelope as the lowest of a few straight lines, each of which is a cone of its own.

The lower bound's lines together lie under the curve, and the upper bound's over it. So each is still a bound.
"""

from itertools import pairwise

import numpy as np

from slopecheck.model.envelopes import curve_points, shear_strength
from slopecheck.model.lines import Array
from slopecheck.model.materials import Material

MOST_CHORDS = 7
CLOSE = 0.002  # of the strength: no chord is divided that is this near the curve
REACH = 40  # times the typical stress. Beyond it, the lower bound takes no more strength


def envelope_lines(material: Material, typical: float) -> tuple[Array, Array]:
    """c and tan φ of each line under the curve, and of each over it."""
    stress, strength = curve_points(material, REACH * typical, 400).T
    nodes = _nodes(stress, strength, typical)
    under, over = [(float(strength[-1]), 0.0)], []
    for first, last in pairwise(nodes):
        t = (strength[last] - strength[first]) / (stress[last] - stress[first])
        under.append(((strength - t * stress)[first : last + 1].min(), t))
        if last == nodes[-1]:  # a table may go on more steeply
            t = max(t, float(shear_strength(material, 100 * stress[-1]) - strength[-1]) / (99 * stress[-1]))
        over.append(((strength - t * stress).max(), t))
    return np.array(under), np.array(over)


def _nodes(stress: Array, strength: Array, typical: float) -> list[int]:
    """The ends of the chords. Each is where the curve is furthest over those so far, at stresses that a slope has."""
    weight = 1 / (strength + 0.1 * np.interp(typical, stress, strength) + 1e-9 * typical)
    weight /= np.maximum(np.abs(stress) / (3 * typical), 1) ** 2
    nodes = [0, len(stress) - 1]
    while len(nodes) <= MOST_CHORDS:
        miss = (strength - np.interp(stress, stress[nodes], strength[nodes])) * weight
        if miss.max() < CLOSE:
            break
        nodes = sorted([*nodes, int(miss.argmax())])
    return nodes
