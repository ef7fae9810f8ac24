"""What gametree raises and warns of."""


class InputError(ValueError):
    """A game, code, answer, option or file is not valid. The message names the cause."""


class GametreeWarning(UserWarning):
    """The answer is right, but something deserves notice, such as a damaged cache."""


def brief(value: object) -> str:
    """The value's repr, cut to fit a message."""
    import reprlib

    short = reprlib.Repr()
    short.maxlist = short.maxtuple = 16
    short.maxstring, short.maxlevel = 60, 2
    return short.repr(value)
