"""What a kind of element is, and each family of kinds. A norm fills a family with its clauses."""
