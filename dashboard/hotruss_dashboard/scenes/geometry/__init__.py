"""Where things lie in a pane: the camera, the components' outlines, and the places of names and captions."""
