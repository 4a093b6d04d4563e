"""The functions that an adversary may choose, and their data."""
