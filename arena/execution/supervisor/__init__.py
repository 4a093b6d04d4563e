"""Code that runs in a supervisor: a Ray worker, or the command itself."""
