"""How far is a fast approximation from the exact posterior? Ask :func:`certify`."""

from ._certificate import Certificate
from ._certify import certify
from ._errors import DriftboundError, DriftboundWarning

__all__ = ["Certificate", "DriftboundError", "DriftboundWarning", "certify"]
