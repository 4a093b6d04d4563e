"""The streams that a hunt may try."""
