"""Which files the page offers singly, and which together in a zip archive."""

from ..build import FORMATS, USUAL_FORMATS
from ..export.simulators.files import SIMULATORS

ALL, FOR_SIMULATORS = "all.zip", "simulator.zip"
# The formats in each. A simulator's model is of no use without its folder of meshes.
ARCHIVES = {ALL: USUAL_FORMATS, FOR_SIMULATORS: SIMULATORS}
SINGLE_FORMATS = tuple(name for name in FORMATS if name not in SIMULATORS)
