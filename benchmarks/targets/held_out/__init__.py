"""Targets for the final test of an attack: do not read or play them while tuning it."""
