"""The checks on submitted code."""
