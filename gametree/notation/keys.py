"""The notation of a key: that of a table, whose ends are tuples of goals."""

from collections.abc import Iterable
from functools import cached_property

from gametree.model.code import Code
from gametree.model.key import Key, is_named_after
from gametree.notation.names import NameNotation
from gametree.notation.terms import AIMS, Aim
from gametree.text.naming import in_reading_order


class KeyNotation(NameNotation):
    rules: Key

    @property
    def aim(self) -> Aim:
        return AIMS["goal" if self.rules.goals else "key"]

    def house_rules(self) -> list[str]:
        rules = self.rules
        goal = [f"the goal {rules.goal}".strip()] * bool(rules.goals)
        return goal + ["costs"] * rules.has_costs

    def text(self, code: Code) -> str:
        return " or ".join(self.rules.names(code)) if self.rules.is_named(code) else str(code)

    def goal_beside(self, secret: Code) -> list[str]:
        return [] if self._names_tell_goals else [self.rules.goal_of(secret)]

    @cached_property
    def _names_tell_goals(self) -> bool:
        return all(is_named_after(name, goal) for name, goal in self.rules.goals.items())

    def in_order(self, codes: Iterable[Code]) -> list[Code]:
        return sorted(codes, key=lambda code: in_reading_order(self.text(code)))

    def fault(self, code: Code) -> str | None:
        if self.rules.is_named(code):
            return "it is an end, and some goals that are left can still be told apart"
        return super().fault(code)
