"""What gcp raises, and warns of, when its input is at fault."""


class InputError(ValueError):
    """A file, graph or argument that cannot be used. The message is one line and names the cause."""


class InputWarning(UserWarning):
    """Input that was usable after a repair, such as a dropped loop."""
