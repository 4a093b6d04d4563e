"""What is shown, said once. `terminal` and `exports` write it in each format."""
