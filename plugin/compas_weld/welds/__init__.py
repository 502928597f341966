"""From sites and the sources of weld data to the joints that the rules judge."""
