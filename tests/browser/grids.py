def grid_rows(dashboard, name, only=""):
    """The text of each cell in the rows that a table has drawn, from the top."""
    return dashboard.page.locator(f"#{name}-grid .ag-row{only}").evaluate_all(
        """rows => rows
          .sort((a, b) => a.getAttribute("row-index") - b.getAttribute("row-index"))
          .map((row) => [...row.querySelectorAll(".ag-cell")])
          .map((cells) => cells.map((cell) => [cell.getAttribute("col-id"), cell.textContent]))
          .map(Object.fromEntries)"""
    )
