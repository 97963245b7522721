"""From results to replies. Nothing here knows where a reply is going."""
