"""What the page says: sentences, advice, tours, and answers about a selection."""
