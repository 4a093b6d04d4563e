"""Algorithms to test attacks on, most with a planted flaw and a known worst-case ratio."""
