"""Who may play, and how each is named."""
