"""What an algorithm may ask about the function."""
