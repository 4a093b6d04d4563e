"""Targets to study, and to tune attacks on."""
