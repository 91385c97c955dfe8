"""The waits that a person feels, as ratios to an earlier commit."""
