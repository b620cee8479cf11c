"""The error whose message is meant for the user."""


class Refusal(Exception):
    """The document cannot be used as it is. `culprits` are the internal names of the objects at fault."""

    def __init__(self, message: str, *culprits: str) -> None:
        super().__init__(message)
        self.culprits = culprits
