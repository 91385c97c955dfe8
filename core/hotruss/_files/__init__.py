"""The public ways to read and preview a file, and the safe way to replace one."""
