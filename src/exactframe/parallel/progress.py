"""How a long run reports its progress."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Is told how much is done, and the total."""
