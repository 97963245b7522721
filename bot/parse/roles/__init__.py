"""Each module lets one family of quantities claim its roles, going by the cue words around them.

A rule's docstring or comment quotes the kind of wording that it is for. reader.py runs them in order.
"""
