"""All that the application may import from the calculations, by topic.

It is private to Tijeral. A name is added here when a page or a command first needs it.
"""
