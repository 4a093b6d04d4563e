"""From stored cells to ranked boards."""
