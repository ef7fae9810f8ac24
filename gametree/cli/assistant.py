"""The dialog of `assist`."""

import os
from functools import cache, partial

from gametree.breakers.protocol import Contradiction
from gametree.cli.advising import spent_text
from gametree.cli.commentary import Commentary
from gametree.cli.output import Exit, option
from gametree.cli.terminal import Terminal
from gametree.errors import InputError, counted, plural
from gametree.files.history.file import history_text
from gametree.files.saving import write_whole
from gametree.game.game import Game
from gametree.game.title import game_title
from gametree.model.code import Code, Row
from gametree.notation.base import AnswerSyntax
from gametree.notation.cutter import PEG_SIGNS
from gametree.notation.places import Explained
from gametree.notation.rows import AnswerReader
from gametree.playing.advice import Adviser
from gametree.playing.conflicts import Conflict, conflict_in, misscored
from gametree.playing.unknown import says_unknown, without
from gametree.search.problem import USUAL, limit_in


def _help(game: Game) -> str:
    terms = game.terms
    code, question = terms.code.upper(), terms.question
    answer = game.notation.example_answer() + game.notation.aim.also_answered
    lines = {
        "ANSWER": f"the answer to the {question} shown, such as {answer}",
        code: f"a {question} of your own; `ask {code}` if it reads like an answer",
        f"{code}=ANSWER": f"your own {question} and its answer",
        **(
            {"?": f"I don't know: do without this {question}"}
            if game.notation.takes_unknown
            else {}
        ),
        "undo": "take back the last step",
        "fix N ANSWER": f"correct the answer in row N; `fix N {code}=ANSWER` corrects both",
        f"secret {code}": "check every row against the real secret",
        "rows, list": f"show the rows so far, or the {plural(terms.secret)} left",
        "save FILE": "write the rows to a new file, for --history",
        "help, quit": "",
    }
    text = "\n".join(f"  {typed:<18}{effect}".rstrip() for typed, effect in lines.items())
    return f"{text}\n{game.notation.on_commands}".rstrip()


class Assistant:
    def __init__(
        self,
        adviser: Adviser,
        reader: AnswerReader,
        rows: tuple[Row, ...],
        source: str | None = None,
        unknown: tuple[Code, ...] = (),
    ) -> None:
        """`source` is the file of the strategy that the adviser follows. `unknown` has the
        questions whose answers the player does not know."""
        self.reader, self.source = reader, source
        self.game, self.rows, self.unknown = adviser.game, rows, unknown
        self.doing_without = cache(partial(without, adviser))
        self.notation, self.terms = self.game.notation, self.game.terms
        self.follows_file = adviser.given is not None
        self.adviser = self.by_the_list = adviser
        self.beyond_the_list: Adviser | None = None
        """Once the player agrees, it takes over wherever no listed secret fits."""
        self.offered = False
        self.terminal = Terminal(self.game)
        self.say = self.terminal.say
        self.earlier: list[tuple[tuple[Row, ...], tuple[Code, ...]]] = []
        """`rows` and `unknown` before each step, for undo. Then it takes back the rows given."""
        self.question: Code | None = None
        """What an answer typed now belongs to. None while the rows conflict."""
        self.own = False
        self.saved: set[str] = set()

    @property
    def commentary(self) -> Commentary:
        is_listed = self.adviser is self.by_the_list
        return Commentary(self.terminal, self.game, self.adviser, self.rows, is_listed)

    def run(self) -> Exit:
        name = game_title(self.game) + (", in hard mode" if self.adviser.hard else "")
        example = f", such as {self.notation.example_answer()}"
        if self.notation.takes_unknown:
            example += ", or ? if you don't know it"
        self.say(
            f"{name}. Type each answer{example}, or your own {self.terms.question}, undo or help."
        )
        if limit := self.adviser.max_questions:
            within = counted(limit, self.terms.question)
            self.say(f"The advice keeps to {within} in all, wherever some play can.")
        if self.rows:
            self.commentary.show_last_rows()
        shown = None
        while True:
            state = self.rows, self.unknown, self.own, self.beyond_the_list
            if shown != state and not self.own and self.show_position():
                return Exit.DONE
            shown = state
            line = self.terminal.read("answer> " if self.question else "> ")
            if line is None or self.is_quit(line):
                return Exit.DONE if self.question else Exit.FAILED
            try:
                self.obey(line)
            except Explained as error:
                self.terminal.complain(str(error))
            except InputError as error:
                self.terminal.complain(f"{error}. {self.how_to_type(line)}")

    # ---- What the user types

    def is_quit(self, line: str) -> bool:
        is_command = line.removeprefix("/").lower() in ("quit", "exit", "q")
        return is_command and not self.notation.is_no_command(line)

    def obey(self, line: str) -> None:
        if self.question and says_unknown(self.game, line, self.question):
            return self.drop(self.question)
        if self.notation.is_no_command(line):
            return self.enter(line)
        command = line.removeprefix("/").lower()
        word, _, rest = line.removeprefix("/").partition(" ")
        with_text = {"fix": self.fix, "ask": self.ask, "secret": self.check, "save": self.save}
        alone = {
            "undo": self.undo,
            "rows": self.commentary.show_rows,
            "list": self.commentary.list_secrets,
        }
        if word.lower() in with_text:
            with_text[word.lower()](rest.strip())
        elif command in alone:
            alone[command]()
        elif command in ("help", "?"):
            self.terminal.verbatim(_help(self.game))
        elif self.offered and line.lower() in ("yes", "y"):
            self.beyond_the_list = self.by_the_list.with_unlisted()
        elif self.notation.is_heading(line):
            self.say("That is a heading. Type each word with its squares.")
        elif line:
            self.enter(line)

    def how_to_type(self, line: str) -> str:
        """A form that is taken now, for what the refused line set out to do."""
        game, command = self.game, line.partition(" ")[0].lower()
        if command in ("save", "list"):
            return "Type help for what you can enter"
        if command == "secret" or (command == "ask" and self.question):
            example = (
                game.notation.example_secret if command == "secret" else game.notation.example_code
            )
            code = game.notation.shown(example())
            return f"Type {command} {self.terms.code.upper()}, as in {command} {code}"
        if self.rows and (command == "fix" or not self.question):
            answer = game.notation.example_row(self.rows[-1][0])[1]
            return f"Type fix N ANSWER, as in fix {len(self.rows)} {answer}"
        question, answer = game.notation.example_row(game.notation.code_in(line))
        return (
            f"Type an answer such as {game.notation.example_row(self.question)[1]}, "
            f"a row such as {game.notation.shown(question)}={answer}, or help"
        )

    def enter(self, line: str) -> None:
        """An answer, a question, or both."""
        if not set(line).isdisjoint(PEG_SIGNS) and self.notation.is_code(line):
            return self.ask(line)
        try:
            answer = self.reader.read(line, self.question)
        except InputError as as_answer:
            if self.notation.is_mistyped_answer(line):
                raise
            try:
                return self.ask(line)
            except InputError as as_code:
                try:
                    row = self.row(line)
                except InputError as as_row:
                    raise self.notation.likeliest_fault(line, as_answer, as_code, as_row) from None
            if not self.game.rules.may_ask(row[0]):
                self.say(
                    self.terminal.pegs(row[0]), " is not on the lists, and is scored as played."
                )
            if not (self.own and row[0] == self.question):
                self.show_cost(row[0])
            return self.change((*self.rows, row))
        if self.question is None:
            raise self.must_mend()
        if self.notation.is_code(line) and self.game.p not in (1, 2):
            advice = f"For a {self.terms.question}, type undo and then ask {line}"
            self.say(f"Read as the answer {answer}. {advice}")
        self.change((*self.rows, (self.question, answer)))

    def must_mend(self) -> InputError:
        others = plural(self.terms.question)
        offer = f", or type yes to go on with the other {others}" if self.offered else ""
        return InputError(f"Mend the rows first, with fix or undo{offer}")

    def row(self, text: str) -> Row:
        question, answer = self.notation.row(text)
        return question, self.reader.read(answer, question)

    def drop(self, question: Code) -> None:
        self.say("From here on, the advice does without ", self.terminal.pegs(question), ".")
        self.earlier.append((self.rows, self.unknown))
        self.unknown, self.own = (*self.unknown, question), False

    @property
    def dropped(self) -> tuple[Code, ...]:
        """The player may have found an answer after all."""
        return tuple(question for question in self.unknown if question not in dict(self.rows))

    def change(self, rows: tuple[Row, ...]) -> None:
        self.earlier.append((self.rows, self.unknown))
        if self.game.feedback.has_hints and rows[:-1] == self.rows:
            self.say("  ", self.terminal.pegs(*rows[-1]), f"  {rows[-1][1]}")
        self.rows, self.own = rows, False

    def ask(self, text: str) -> None:
        question = self.notation.played(text)
        if self.question is None:
            raise self.must_mend()
        self.question, self.own = question, True
        whose = "yours" if self.game.rules.may_ask(question) else "yours, and not on the lists"
        self.say(f"Question {len(self.rows) + 1}: ", self.terminal.pegs(question), f"  ({whose})")
        self.commentary.show_answers(question)
        self.show_cost(question)

    def show_cost(self, question: Code) -> None:
        if breach := self.adviser.breach(self.rows, question):
            self.say(breach)
        if self.question is not None and self.game.rules.listable and question not in self.dropped:
            self.commentary.show_cost(question)

    def undo(self) -> None:
        if self.own:
            self.own = False
        elif self.earlier or self.rows:
            given = self.rows[:-1], self.unknown
            self.rows, self.unknown = self.earlier.pop() if self.earlier else given
            self.commentary.show_last_rows()
        else:
            self.say("There is nothing to undo.")

    def fix(self, text: str) -> None:
        number, _, rest = text.partition(" ")
        if number not in map(str, range(1, len(self.rows) + 1)) or not rest:
            there = f"rows 1 to {len(self.rows)}" if self.rows else "no rows yet"
            raise InputError(f"That needs a row's number and an answer: there are {there}")
        place = int(number) - 1
        try:
            row = self.rows[place][0], self.reader.read(rest, self.rows[place][0])
        except InputError as as_answer:
            if not isinstance(as_answer, AnswerSyntax):
                raise
            try:
                row = self.row(rest)
            except InputError as as_row:
                meant_as_row = "=" in rest or self.notation.code_in(rest)
                raise (as_row if meant_as_row else as_answer) from None
        self.change((*self.rows[:place], row, *self.rows[place + 1 :]))
        self.commentary.show_last_rows()

    def check(self, text: str) -> None:
        self.commentary.show_misscored(self.notation.secret(text))

    def save(self, path: str) -> None:
        path = os.path.expanduser(path)
        if not path:
            raise Explained("Type save FILE, as in save game.txt")
        if os.path.lexists(path) and path not in self.saved:
            raise InputError(f"{path} exists, and is left as it is: choose another name")
        write_whole(path, history_text(self.game, self.rows, self.dropped).encode())
        self.saved.add(path)
        self.terminal.verbatim(f"Saved. Resume with: {self.resuming_command(path)}")

    def resuming_command(self, path: str) -> str:
        adviser, words = self.by_the_list, ["gametree assist", option("--history", path)]
        for flag, value, usual in (
            ("--strategy", adviser.strategy, "any"),
            ("--objective", adviser.objective, self.game.usual_objective),
            ("--max-questions", adviser.max_questions, limit_in(self.game, USUAL)),
            ("--from", self.source, None),
            ("--seed", adviser.seed, 0),
        ):
            if value != usual:
                words.append(option(flag, str(value or "none")))
        for place, opener in enumerate(adviser.openers):
            words.append(option("--then" if place else "--first", self.notation.text(opener)))
        return " ".join(words)

    # ---- What follows from the rows

    def show_position(self) -> bool:
        """Says what to do next, and returns whether the game is won."""
        self.say()
        self.question, self.offered = None, False
        self.choose_adviser()
        for place, (question, answer) in enumerate(self.rows):
            if answer == self.game.win:
                self.say(
                    f"Won with {self.terms.question} {place + 1}: ", self.terminal.pegs(question)
                )
                if not misscored(self.game, self.rows, question):
                    return True
                self.commentary.show_misscored(question)
                return False
        if conflict := conflict_in(self.adviser.game, self.rows):
            self.show_conflict(conflict)
            return False
        if secret := self.adviser.game.rules.end_after(self.rows):
            asked = spent_text(self.game, self.rows)
            found = self.terminal.secret(secret)
            self.say(f"The {self.notation.aim.sought} is ", found, f", found in {asked}.")
            return True
        try:
            advice = self.adviser.advise(self.rows)
        except Contradiction:
            self.show_conflict(Conflict(list(range(len(self.rows))), {}))
            return False
        self.question = advice.question
        self.commentary.show_advice(advice, has_left_file=self.follows_file and not advice.given)
        self.follows_file = advice.given
        return False

    def show_conflict(self, conflict: Conflict) -> None:
        self.offered = bool(self.commentary.unlisted())
        self.commentary.show_conflict(conflict, offers_unlisted=self.offered)

    def choose_adviser(self) -> None:
        self.adviser = self.doing_without(self.dropped)
        self.terminal.game = self.adviser.game  # Without a question, more secrets may be alike.
        if self.beyond_the_list and not self.game.codes.fitting(self.rows):
            self.adviser = self.beyond_the_list
