"""Numbers in, numbers out. A solver writes on no sheet, and knows no load norm."""
