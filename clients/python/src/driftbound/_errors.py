"""What the package raises and warns with."""


class DriftboundError(Exception):
    """Bad input, a model that cannot be fitted, or a Java that cannot run the command."""


class DriftboundWarning(UserWarning):
    """A reason to doubt a certificate, or something to know about how the data were read."""
