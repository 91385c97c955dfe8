"""The finished descriptions that the browser and the figures draw: scenes, windows and snapshots."""
