"""The exact optimum, by branch and bound."""
