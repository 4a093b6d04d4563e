"""Orders, a trial, scoring, a cell, and the audit."""
