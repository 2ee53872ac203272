"""What each kind of result shows, panel by panel, before anything has a size or a place."""
