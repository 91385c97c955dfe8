"""Anything in rows and columns: edge lists, CSV, workbooks and Parquet, holding edges, a matrix or nodes."""
