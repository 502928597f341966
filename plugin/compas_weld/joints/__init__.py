"""Finding the joints of a Structure by geometry."""
