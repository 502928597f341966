"""The IFC reader."""
