"""fvbot: the conversation around `fvcore`. Its public surface is the `fvbot` command, not these modules."""
