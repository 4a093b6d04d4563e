"""Entrants, parameters, rules, streams, memory and errors: nothing about one problem."""
