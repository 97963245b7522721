"""The one path from something said or pressed to a reply, shared by Telegram and the terminal."""
