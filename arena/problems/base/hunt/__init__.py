"""What a problem builds its search space from, for `arena hunt`."""
