"""One trial of a stored cell, arrival by arrival."""
