"""Code that runs in a host, beside an entrant's own."""
