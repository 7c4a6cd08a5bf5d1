"""A cycloidal drive as a robot's joint, sized from a request.

`search` goes through `options` with `estimates`, which are quick. `sizing` corrects those by the full rating.
"""
