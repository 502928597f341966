"""The rules that the design codes are made of."""
