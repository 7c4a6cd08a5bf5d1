"""The components of a compact joint of metal.

Its housing is one open tube. A bearing enters it from each end, and the carrier's screws preload them back to back.
"""
