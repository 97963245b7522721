"""What a user has told us, and its two written forms: a command, and the data on a button."""
