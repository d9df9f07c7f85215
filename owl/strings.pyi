class Strings:
    """Interned strings, numbered in order of first appearance. Number 0 is the empty string."""

    size: int
    def intern(self, text: str) -> int: ...
    def find(self, text: str) -> int:
        """The string's number, or -1."""
    def get(self, string: int) -> str: ...
    def compare(self, left: int, right: int) -> int:
        """Negative, zero or positive, by code point order."""
