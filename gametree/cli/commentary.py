"""What `assist` says about one position."""

from collections.abc import Sequence

from rich.text import Text

from gametree.cli.advising import alternatives_text, limit_warning, outlook, own_outlook
from gametree.cli.terminal import Terminal
from gametree.errors import InputError, counted, plural, some
from gametree.game.game import Game
from gametree.game.positions import others_fit
from gametree.model.code import Code, Row
from gametree.playing.advice import Advice, Adviser
from gametree.playing.conflicts import Conflict, conflict_lines, misscored
from gametree.playing.secrets import chance_text

FEW, MOST_ROWS, MOST_LISTED = 12, 30, 300


class Commentary:
    def __init__(
        self,
        terminal: Terminal,
        game: Game,
        adviser: Adviser,
        rows: tuple[Row, ...],
        is_listed: bool,
    ) -> None:
        """`game` is the one that the player brought. The adviser's may lack some of its questions,
        or, unless `is_listed`, have more secrets."""
        self.terminal, self.say = terminal, terminal.say
        self.game, self.notation, self.terms = game, game.notation, game.terms
        self.adviser, self.rows, self.is_listed = adviser, rows, is_listed

    def show_solution(self, secret: Code) -> None:
        source = ""
        if self.game.rules.secrets:
            others = plural(self.terms.question)
            source = ", going by the list" if self.is_listed else f", going by the list of {others}"
        self.say("The solution is ", self.terminal.pegs(secret), f"{source}. Play it to win.")
        if unlisted := self.unlisted():
            fit = others_fit(self.game, unlisted)
            self.say(f"No other listed {self.terms.secret} fits, but {fit}.")

    def unlisted(self) -> list[Code]:
        return self.adviser.game.rules.unlisted(self.rows) if self.game.rules.secrets else []

    def show_advice(self, advice: Advice, has_left_file: bool) -> None:
        if advice.secrets is None:
            self.say("The board is too large to count the secrets left.")
        else:
            left = (
                f"{counted(self.adviser.game.rules.count(advice.secrets), self.terms.secret)} left"
            )
            few = len(advice.secrets) <= FEW
            self.say(*([f"{left}: ", *self.codes(advice.secrets)] if few else [f"{left}."]))
            self.show_goals(advice.secrets)
        if self.adviser.lacks_weight(self.rows) and len(advice.secrets or ()) > 1:
            self.say("Each has the weight 0, so they count alike from here.")
        if has_left_file:
            self.say("The game has left the file's strategy, so the advice is now searched for.")
        if warning := limit_warning(self.adviser, advice, len(self.rows)):
            self.say(warning)
        if advice.secrets == [advice.question]:
            self.show_solution(advice.question)
        else:
            self.say(outlook(self.adviser, advice))
        self.show_alternatives()
        self.say(f"Question {len(self.rows) + 1}: ", self.terminal.pegs(advice.question))
        self.show_answers(advice.question)
        if "consistent" in self.game.rules.classes and not advice.possible:
            why = "you have fixed it" if advice.fixed else self.why_impossible(advice)
            self.say(f"This cannot be the secret, but {why}.")

    def show_goals(self, left: list[Code]) -> None:
        names = (name for secret in left for name in self.adviser.game.rules.names(secret))
        goals = dict.fromkeys(goal for name in names for goal in self.notation.goal_beside(name))
        if goals:
            self.say(f"Their goals: {some(list(goals), FEW)}")

    def show_alternatives(self) -> None:
        pieces: list[str | Text] = []
        for code, note in alternatives_text(self.adviser, self.adviser.alternatives(self.rows)):
            pieces += [", ", self.terminal.pegs(code), note]
        if pieces:
            self.say(f"Other good {plural(self.terms.question)}: ", *pieces[1:], ".")

    def show_answers(self, question: Code) -> None:
        if line := self.notation.answers_line(question):
            self.say(line)

    def show_cost(self, question: Code) -> None:
        """Of the player's own question, beside the one that is advised."""
        advice = self.adviser.advise(self.rows)
        if question == advice.question:
            return
        said = f" leaves at most {counted(self.most_left(question), self.terms.secret)}"
        said += f" (the suggestion: {self.most_left(advice.question):,})"
        if plan := self.adviser.cost(self.rows, question):
            said += own_outlook(self.adviser, advice, plan)
        self.say(self.terminal.pegs(question), said, ".")

    def most_left(self, question: Code) -> int:
        codes = self.adviser.game.codes
        return max(map(codes.count, codes.split(question, codes.fitting(self.rows)).values()))

    def why_impossible(self, advice: Advice) -> str:
        if advice.secrets is None:
            return "no code that fits all answers was found that tells more"
        leaves = f"it leaves at most {counted(self.most_left(advice.question), self.terms.secret)}"
        if advice.given:
            return f"the file asks it, and {leaves}"
        if advice.needs_impossible and advice.guarantee:
            more = counted(advice.guarantee + 1, self.terms.question)
            leaves += f", and asking a possible one could take {more} or more"
        elif advice.mean:
            leaves += ", and no possible one " + ("does" if advice.exact else "was found to do")
            leaves += " better on average"
        elif advice.guarantee:
            leaves += " and keeps the guarantee"
        else:
            leaves += ", and tells more on average than the possible ones tried"
        return f"{leaves} (--strategy consistent avoids such {plural(self.terms.question)})"

    def show_conflict(self, conflict: Conflict, offers_unlisted: bool) -> None:
        head, foot = conflict_lines(self.adviser.game, self.rows, conflict)
        self.say(head)
        self.show_rows(conflict.rows)
        for line in foot:
            self.say(line)
        code = self.terms.code.upper()
        self.say(f"Type fix N ANSWER or undo, or secret {code} if you know the real secret.")
        if offers_unlisted:
            self.say(f"Or type yes to go on with the other {plural(self.terms.question)} that fit.")

    def show_misscored(self, secret: Code) -> None:
        wrong = misscored(self.game, self.rows, secret)
        for place, right in list(wrong.items())[:MOST_ROWS]:
            question, given = self.rows[place]
            advice = f" gets {right}, not {given}. Type fix {place + 1} {right}"
            self.say(f"Row {place + 1} was scored wrongly: ", self.terminal.pegs(question), advice)
        if len(wrong) > MOST_ROWS:
            self.say(f"So were {counted(len(wrong) - MOST_ROWS, 'more row')}.")
        if not wrong:
            self.say("Every row is scored rightly for that secret.")

    def show_last_rows(self) -> None:
        if hidden := max(0, len(self.rows) - MOST_ROWS):
            self.say(f"After {counted(hidden, 'row')}, which rows shows:")
        self.show_rows(range(hidden, len(self.rows)))

    def show_rows(self, places: Sequence[int] = ()) -> None:
        rows = [(place, *self.rows[place]) for place in places or range(len(self.rows))]
        self.terminal.table([[f"{n + 1}.", self.terminal.pegs(code, a), a] for n, code, a in rows])
        if not rows:
            self.say("No rows yet.")

    def list_secrets(self) -> None:
        if not self.game.rules.listable:
            raise InputError("The board is too large to list")
        codes = self.adviser.game.codes
        secrets = [codes.pegs[secret] for secret in codes.fitting(self.rows)]
        more = f" and {len(secrets) - MOST_LISTED:,} more" * (len(secrets) > MOST_LISTED)
        self.say(*self.codes(secrets) or ["None."], more)

    def codes(self, left: list[Code]) -> list[str | Text]:
        """The first of the secrets that are left. With weights, the likeliest and their chances."""
        chance = self.adviser.game.weights.chances(left, alike=True)
        codes = list(chance or left)[:MOST_LISTED]
        pegs = list(map(self.terminal.secret, codes))
        gap = " | " if any(" " in code.plain for code in pegs) else "  "
        for code, text in zip(codes, pegs, strict=True) if chance else ():
            text.append(f" {chance_text(chance[code])}")
        return [piece for code in pegs for piece in (gap, code)][1:]
