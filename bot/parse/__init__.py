"""From text to a draft, in stages: lexer → tagging → numbers → times → roles. reader.py runs them."""
