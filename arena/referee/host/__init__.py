"""The referee's code that runs in a host."""
