"""The compas-weld command."""
