"""The store, the roster, tournaments and standings."""
