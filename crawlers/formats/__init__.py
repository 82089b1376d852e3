"""File formats. `reading` unpacks a file, `detection` names its format, and one module reads it.

That module has a function `read(content: Content) -> Iterator[Document]`, which raises Unreadable.
"""
