"""Check the counts and the seeds that random work takes."""

from numbers import Integral

from graphvar.errors import InputError
from graphvar.utils.wording import quoted


def require_whole(value: object, what: str, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number from {least}, not {quoted(value)}.")


def require_seed(seed: object) -> None:
    require_whole(seed, "The seed", 0)
