"""Readers turn a model into a Structure. They know no rule."""
