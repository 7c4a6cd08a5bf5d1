"""Two ball bearings that are preloaded back to back. Forces are in N, lengths in mm and angles in radians.

Sources: A. Palmgren, Ball and Roller Bearing Engineering; ISO 281 and ISO 76.
"""

import math

import numpy as np

from ..geometry.solve import Array
from .bearings import BALL_OF_SECTION, GROOVE_EXCESS, STATIC_FACTOR, ball_approach

_PRELOAD_OF_BORE = 5.0  # in N/mm: the least of SKF's rule for deep grooves, and about SNFA's medium class
# By the contact angle in degrees: ISO 281's X and Y of a single row, and ISO 76's Y0.
_ANGULAR_FACTORS = {25.0: (0.41, 0.87, 0.38), 40.0: (0.35, 0.57, 0.26)}
_WITH_RINGS = 1.33  # the give of a bearing over that of its balls' contacts: fitted to SNFA's pair of 71817
_INDUCED = 1.25  # times tan α: the thrust over the radial load, at which half of the balls carry


def usual_preload(bore: float) -> float:
    """
    >>> usual_preload(60)
    300.0
    """
    return _PRELOAD_OF_BORE * bore


def free_contact_angle(bore: float, outside: float, radial_play: float) -> float:
    """Of a deep groove bearing whose play is taken up along its axis: cos α = 1 − Δr/(2·(fi + fo − 1)·Dw).

    >>> round(math.degrees(free_contact_angle(60, 78, 0.018)))
    17
    """
    return math.acos(1 - radial_play / (2 * GROOVE_EXCESS * BALL_OF_SECTION * (outside - bore)))


def axial_give(bore: float, outside: float, static_rating: float, angle: float, thrust: float) -> float:
    """Of one bearing, from the first touch of its balls. Their number Z follows from C0 = f0·Z·Dw²·cos α.

    A 71812 of 25°, in µm:

    >>> round(1000 * axial_give(60, 78, 17_000, math.radians(25), 340), 1)
    5.3
    """
    ball = BALL_OF_SECTION * (outside - bore)
    balls = static_rating / (STATIC_FACTOR * ball**2 * math.cos(angle))
    return _WITH_RINGS * ball_approach(thrust / (balls * math.sin(angle)), ball) / math.sin(angle)


def axial_stiffness(give: float, thrust: float) -> float:
    """Of one bearing that gives way so far under this thrust. Hertz's force goes with the 3/2 power.

    >>> axial_stiffness(0.005, 300)
    90000.0
    """
    return 1.5 * thrust / give


def radial_stiffness(along_axis: float, angle: float) -> float:
    """Of one preloaded bearing, all of whose balls carry: k_a/(2·tan²α).

    >>> round(radial_stiffness(90_000, math.radians(45)))
    45000
    """
    return along_axis / (2 * math.tan(angle) ** 2)


def load_centre(pitch_diameter: float, angle: float) -> float:
    """From a bearing's middle to where its contact lines meet the axis.

    FAG gives 33.9 from the face of a 71812-B, which is 10 wide:

    >>> round(load_centre(69, math.radians(40)) + 10 / 2, 1)
    33.9
    """
    return pitch_diameter / 2 * math.tan(angle)


def induced_thrust(radial: Array, angle: float) -> Array:
    """That a radial load puts on both bearings, since their contact lines lean.

    >>> round(float(induced_thrust(np.array(1000.0), math.radians(40))))
    1049
    """
    return _INDUCED * math.tan(angle) * radial


def angular_contact_loads(radial: Array, thrust: Array | float, degrees: float) -> tuple[Array, Array]:
    """The dynamic and static equivalent loads of one row.

    >>> [round(float(load)) for load in angular_contact_loads(np.array(1000.0), 2000, 40)]
    [1490, 1020]
    """
    x, y, static_y = _ANGULAR_FACTORS[degrees]
    return np.maximum(radial, x * radial + y * thrust), np.maximum(radial, 0.5 * radial + static_y * thrust)
