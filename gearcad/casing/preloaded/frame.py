"""Placeholder"""
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class PreloadedFrame:
    carrier: object
    outline: object
    stack: object
    torsional_compliance = 0.0
    def described(self, rating, duty): return rating
