"""What a problem and its games are made of."""
