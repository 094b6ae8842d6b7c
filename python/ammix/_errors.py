"""The package's errors and warnings."""

_CAUSES = {
    "no-solution": "there is no such state or branch (bare numbers are in SI, such as K and Pa)",
    "unsupported": "the model cannot give it",
    "invalid": "an input is not physical (units are SI, and fractions run from 0 to 1)",
}


class NoAnswerError(ValueError):
    """A single state has no answer. `status` says why."""

    def __init__(self, status: str, what: str) -> None:
        super().__init__(status, what)
        self.status = status

    def __str__(self) -> str:
        return f"{self.args[1]}: {self.status}: {_CAUSES.get(self.status, 'a bug in ammix')}"


class CommandError(ValueError):
    """The ammix command refused its input, or is missing. The message is the command's own."""


class CommandWarning(UserWarning):
    """Something that the ammix command warns of. An option --a-b is the keyword a_b here."""
