"""What friction costs, and what it holds: efficiency, heat, and the grip of screws."""

_STILL_AIR = 10.0  # W/(m²·K), by convection and radiation together: the usual figure for a casing without a fan


def driving_efficiency(work: float, loss: float) -> float:
    """`work` is what the output gives, and `loss` what friction takes meanwhile.

    >>> driving_efficiency(80, 20)
    0.8
    """
    return work / (work + loss)


def back_driving_efficiency(driving: float) -> float:
    """The output's load makes the same forces and the same loss, so it is 2 − 1/η. From η = 0.5 down the drive locks.

    >>> back_driving_efficiency(0.8), back_driving_efficiency(0.4)
    (0.75, 0.0)
    """
    return max(2 - 1 / driving, 0.0) if driving > 0 else 0.0


def heat_shed(area: float, warming: float) -> float:
    """In W, by a casing of `area` mm² that is `warming` K over the still air round it.

    >>> heat_shed(50_000, 20)
    10.0
    """
    return _STILL_AIR * area / 1e6 * warming


def flange_grip(screws: int, preload: float, circle_diameter: float, friction: float) -> float:
    """The torque in N·mm at which a screwed flange slips, on one face (VDI 2230).

    >>> flange_grip(6, 4000, 100, 0.1)
    120000.0
    """
    return screws * preload * friction * circle_diameter / 2


def slit_clamp_grip(preload: float, shaft: float, leverage: float, friction: float) -> float:
    """The torque in N·mm at which a slit hub slips. It touches along two lines, and is a lever (Roloff/Matek).

    `leverage` is the distance from its hinge to the screw, over that to the axis.

    >>> slit_clamp_grip(4000, 10, 2, 0.1)
    8000.0
    """
    return preload * leverage * friction * shaft
