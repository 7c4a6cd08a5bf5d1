"""Rolling bearings: life, equivalent loads and stiffness. Forces are in N and lengths in mm.

Sources: ISO 281 and ISO 76; THK's catalogue for crossed rollers; A. Palmgren, Ball and Roller Bearing Engineering.
"""

import numpy as np

from ..geometry.solve import Array

BALLS, ROLLERS = 3.0, 10 / 3  # the exponents of life
_GREATEST_LOAD = 0.5  # of C: the life formula holds up to here
# ISO 281's factor Y for a deep groove bearing, by the thrust over C0.
_THRUST_SHARES = (0.014, 0.028, 0.056, 0.084, 0.11, 0.17, 0.28, 0.42, 0.56)
_THRUST_FACTORS = (2.3, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.0)
BALL_OF_SECTION = 0.3  # a ball's diameter over D − d, which the tables do not give
GROOVE_EXCESS = 0.04  # fi + fo − 1, for grooves with the usual radius of 0.52 balls
_ROLLER_OF_WIDTH = 0.75  # a needle's length over its cage's: the cage takes the rest
STATIC_FACTOR = 14.0  # ISO 76's f0 in C0 = f0·Z·Dw², which lies from 11 to 16
_USUAL_LOAD = 0.1  # of C0: a ball stiffens under load, and is taken as a straight spring through this point
_SLOWEST_FILM = 2000.0  # viscosity in mm²/s times rpm, under which Palmgren's drag stays level
# SKF's K_S1 and K_S2 of two rubbing seals, each up to this outside diameter.
_SEALS = ((62.0, 0.023, 2.0), (80.0, 0.018, 20.0), (100.0, 0.018, 15.0), (float("inf"), 0.018, 0.0))


def life_turns(rating: float, load: float, exponent: float) -> float:
    """The basic life that 90 % reach: (C/P)^p million turns.

    >>> life_turns(4000, 1000, BALLS)
    64000000.0
    """
    return 1e6 * (rating / load) ** exponent


def load_for_life(rating: float, turns: float, exponent: float) -> float:
    """The load that gives this life, and at most half the rating.

    >>> round(load_for_life(4000, 64e6, BALLS)), load_for_life(4000, 1e6, BALLS)
    (1000, 2000.0)
    """
    return rating * min((1e6 / turns) ** (1 / exponent), _GREATEST_LOAD)


def mean_load(loads: Array, exponent: float) -> Array:
    """Of loads along the first axis, each of which acts for as long as the others.

    >>> round(float(mean_load(np.array([0.0, 2000.0]), BALLS)))
    1587
    """
    return (loads**exponent).mean(axis=0) ** (1 / exponent)


def ball_loads(
    radial: Array,
    thrust: Array | float,
    moment: Array | float,
    pitch_diameter: float,
    static_rating: float,
    greatest_thrust: float,
) -> tuple[Array, Array]:
    """The dynamic and static equivalent loads of a deep groove bearing. `moment` is in N·mm.

    A moment loads the worst ball as a thrust of 4·M/d would, and is counted as that thrust.
    The greatest thrust that its maker allows counts as C0.

    >>> [round(float(load)) for load in ball_loads(np.array(1000.0), 560, 0, 36, 10_000, 5000)]
    [1518, 1120]
    """
    thrust = thrust + 4 * moment / pitch_diameter
    factor = np.interp(thrust / static_rating, _THRUST_SHARES, _THRUST_FACTORS)
    static = np.maximum(np.maximum(radial, 0.6 * radial + 0.5 * thrust), thrust * static_rating / greatest_thrust)
    return np.maximum(radial, 0.56 * radial + factor * thrust), static


def crossed_roller_loads(
    radial: Array, thrust: Array | float, moment: Array | float, pitch_diameter: float
) -> tuple[Array, Array]:
    """The same for crossed rollers.

    >>> [round(float(load)) for load in crossed_roller_loads(np.array(1000.0), 1000, 100_000, 100)]
    [3450, 3440]
    """
    across = radial + 2 * moment / pitch_diameter
    return np.maximum(across + 0.45 * thrust, 0.67 * (across + thrust)), across + 0.44 * thrust


def ball_approach(load: float, ball: float) -> float:
    """Of both rings, where a ball of this diameter carries this load: 0.00044·∛(Q²/Dw).

    >>> round(ball_approach(1000, 8), 3)
    0.022
    """
    return 0.00044 * (load**2 / ball) ** (1 / 3)


def ball_stiffness(bore: float, outside: float, static_rating: float) -> float:
    """Radial, in N/mm. The worst of Z balls takes Q = 5·F/Z.

    A 6806, in N/µm:

    >>> round(ball_stiffness(30, 42, 3650) / 1000)
    63
    """
    ball = BALL_OF_SECTION * (outside - bore)
    on_worst_ball = 5 * _USUAL_LOAD * STATIC_FACTOR * ball**2
    return _USUAL_LOAD * static_rating / ball_approach(on_worst_ball, ball)


def roller_stiffness(bore: float, outside: float, width: float, static_rating: float) -> float:
    """Radial, in N/mm. The worst of Z rollers takes Q = 4.6·F/Z, and gives way by 0.000077·Q^0.9/L^0.8.

    Z follows from C0 = 44·Z·L·Dw. A K30x35x13, in N/µm:

    >>> round(roller_stiffness(30, 35, 13, 25_500) / 1000)
    772
    """
    roller, length = (outside - bore) / 2, _ROLLER_OF_WIDTH * width
    on_worst_roller = 4.6 * _USUAL_LOAD * 44 * length * roller
    return _USUAL_LOAD * static_rating / (0.000077 * on_worst_roller**0.9 / length**0.8)


def axial_play(bore: float, outside: float, radial_play: float) -> float:
    """2·√(Δr·Dw·(fi + fo − 1)).

    >>> round(axial_play(30, 42, 0.0125), 3)
    0.085
    """
    return 2 * (radial_play * BALL_OF_SECTION * (outside - bore) * GROOVE_EXCESS) ** 0.5


def grease_drag(factor: float, viscosity: float, speed: Array | float, pitch_diameter: float) -> Array:
    """Palmgren's M0 in N·mm, which does not depend on the load: 10⁻⁷·f0·(ν·n)^⅔·dm³, with ν in mm²/s and n in rpm.

    >>> round(float(grease_drag(2, 100, 1250, 50)), 1)
    62.5
    """
    return 1e-7 * factor * np.maximum(viscosity * speed, _SLOWEST_FILM) ** (2 / 3) * pitch_diameter**3


def seal_drag(lip_diameter: float, outside: float) -> float:
    """In N·mm, of a bearing's two rubbing seals, by SKF's model: K_S1·d^2.25 + K_S2.

    >>> round(seal_drag(16, 28), 1)
    13.8
    """
    first, second = next((first, second) for largest, first, second in _SEALS if outside <= largest)
    return first * lip_diameter**2.25 + second


def lip_drag(shaft: float) -> float:
    """In N·mm, of a radial shaft seal. ISO/TR 14179-2 gives its loss in W as 7.69·10⁻⁶·d²·n, with n in rpm.

    >>> round(lip_drag(50))
    184
    """
    return 1000 * 7.69e-6 * shaft**2 * 60 / (2 * np.pi)
