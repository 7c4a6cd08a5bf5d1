"""Which joints of metal are compact, and the components that those are made of."""

from dataclasses import replace

from ...model.worksheet import Worksheet
from ..joint.arrangement import Arrangement
from ..joint.inputside import FreeEnd, InputSide
from ..joint.specification import Specification
from .covers import MotorAdapter, SealedEnd
from .outline import WaistedOutline
from .parts import PreloadedCarrier
from .ring import OpenRing

_SOCKET = 1.0  # in diameters. The rating checks the pressure at each socket's mouth
_SPIGOT, _SEALED_SPIGOT = 2.0, 4.2  # the second has a groove for an O-ring


def preloaded_arrangement(sheet: Worksheet, spec: Specification) -> Arrangement:
    is_sealed = bool(sheet.take("sealed", False))
    spec = replace(spec, metal_socket=_SOCKET, is_sealed=is_sealed, spigot=_SEALED_SPIGOT if is_sealed else _SPIGOT)
    sheet.take("outline", "round")
    input_side: type[InputSide] = SealedEnd if is_sealed else FreeEnd
    if spec.motor:
        input_side = MotorAdapter
    return Arrangement(spec, (PreloadedCarrier,), OpenRing, WaistedOutline, input_side)
