"""What is known in a game that is under way."""

from collections.abc import Iterable

from gametree.model.codes import Codes
from gametree.model.hints import Hints


class Position(list[int]):
    """The numbers of the secrets that are left, and in hard mode alone, the hints."""

    def __init__(self, secrets: Iterable[int], hints: Hints | None = None) -> None:
        super().__init__(secrets)
        self.hints = hints

    def part(self, codes: Codes, question: int, secrets: list[int]) -> "Position":
        """The position after a question, from some secrets that give it one answer."""
        if self.hints is None:
            return Position(secrets)
        row = codes.pegs[question], codes.answer(question, secrets[0])
        return Position(secrets, self.hints.after(row))

    def parts(self, codes: Codes, question: int) -> dict[str, "Position"]:
        """By answer, the winning one included."""
        parts = codes.split(codes.pegs[question], self)
        return {answer: self.part(codes, question, part) for answer, part in parts.items()}

    def allows(self, codes: Codes, question: int, consistent: bool) -> bool:
        if consistent:
            return question in self
        if codes.ending.is_over(len(self)):
            return False
        return self.hints is None or self.hints.allow(codes.pegs[question])

    def allowed(self, codes: Codes) -> list[int]:
        """The questions that the hints allow."""
        return [n for n in codes.questions if not self.hints or self.hints.allow(codes.pegs[n])]
