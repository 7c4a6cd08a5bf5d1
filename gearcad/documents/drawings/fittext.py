"""The words that a drawing writes for a fit and for a thread."""

from ...model.fits import Fit, FitRole
from ...model.parts import Threading

_WORDS = {
    FitRole.SEAT: "seat",
    FitRole.JOURNAL: "journal",
    FitRole.RACEWAY: "raceway",
    FitRole.CAM: "cam",
    FitRole.REGISTER: "register",
    FitRole.CENTRING: "register",
    FitRole.PILOT: "pilot",
    FitRole.OUTPUT_END: "output",
    FitRole.MOTOR_SHAFT: "motor shaft",
    FitRole.DOWEL: "dowel",
    FitRole.COUNTERSINK: "countersink",
    FitRole.JACKING: "for jacking",
    FitRole.POST: "post",
    FitRole.ON_AXLE: "on its axle",
    FitRole.MOUNTING_HOLE: "for mounting",
    FitRole.TIMING_MARK: "timing mark",
    FitRole.TOOTH_TIPS: "as cut",
    FitRole.START_HOLE: "start hole",
}


def fit_text(fit: Fit, purpose: str = "") -> str:
    """Such as "H7 seat". A `purpose` stands in the place of its roles."""
    words = []
    if fit.iso_class:
        words.append(str(fit.iso_class))
    if fit.pressed:
        words.append("pressed")
    words.append(purpose or " and ".join(_WORDS[role] for role in fit.roles))
    return " ".join(words).strip()


def thread_text(thread: Threading) -> str:
    return f"for {thread.designation} insert" if thread.inserted else f"tap {thread.designation}"
