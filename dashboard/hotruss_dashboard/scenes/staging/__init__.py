"""What a state puts on show: the stage, and the names, colours and highlights of what stands on it."""
