"""Writers turn a Review into files. They see only the results and the source that they annotate."""
