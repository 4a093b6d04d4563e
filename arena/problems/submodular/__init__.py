"""Monotone submodular maximization, with at most k elements."""
