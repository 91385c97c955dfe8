def known_ends(names):
    lowered = [name.lower() for name in names]
    return (
        (lowered.index("source"), lowered.index("target")) if {"source", "target"} <= set(lowered) else None
    )
