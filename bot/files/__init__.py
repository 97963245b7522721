"""Charts and spreadsheets. The libraries that make them load only where one is made."""
