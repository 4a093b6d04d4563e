"""Code that runs in the command, and hands jobs to Ray."""
