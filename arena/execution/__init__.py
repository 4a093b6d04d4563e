"""Processes for entrants' code, with limits that are enforced from outside.

A supervisor (a Ray worker, or the command itself) runs no entrant's code. It asks its zygote, a
clean process with everything imported, to fork a host, and then calls functions in that host.
"""
