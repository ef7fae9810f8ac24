"""Several certificates that together prove one value, and sets of them that must not."""

import itertools
import math
import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import positions
from systems import through_shell
from tables import defective_pairs

from gametree import Game, load, rank, save, secrets, solve
from gametree.cli import verify_certificates
from gametree.game.positions import position_after
from gametree.model.relabeling import Relabeling
from gametree.native import core
from gametree.proof import openings

TOTAL = "--p 3 --c 4 --objective average"
ANSWERS = ["0B0W", "0B1W", "0B2W", "1B0W", "1B1W", "1B2W", "2B0W"]
"""To 001, in classic 3×4."""
WORDS = "abb bab bba abc acb cab ccd dcc cdc aad dab"
FILES = {
    "words.txt": WORDS.replace(" ", "\n"),
    "other.txt": WORDS.replace("dab", "dba").replace(" ", "\n"),
    "capitals.txt": WORDS.translate(str.maketrans("abcd", "wxyz")).replace(" ", "\n"),
    "past.txt": "abb",
    "alike.csv": "animal,legs,fur,flies\nhen,2,no,no\nemu,2,no,no\ncat,4,yes,no\nbat,2,yes,yes\n",
    "-signs.csv": "name,-a,b,b=c,it's\n"
    "-p,1,x,d,1\nq,1,x,e,1\nr,2,c=d,d,1\ns,2,c=d,e,3\nt,1,c=d,e,1\nu,2,y,e,1\n",
    "more.txt": "ddd\nbcd",
    "even.txt": "\n".join(f"{a}{b} {1 + (a == b)}" for a in range(3) for b in range(3)),
    "uneven.txt": "\n".join(f"{a}{b} {1 + 5 * (a == 2)}" for a in range(3) for b in range(3)),
    "zeros.txt": "\n".join(f"{a}{b} {int(a == b)}" for a in range(3) for b in range(3)),
    "my table.csv": "animal,legs,-flies,has fur,feet\n"
    "hen,2,no,no,two\nbat,2,yes,yes,two\ncat,4,no,yes,four\nowl,2,yes,no,two\ncod,0,no,no,none\n",
}


@pytest.fixture(autouse=True)
def files():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")


@pytest.fixture
def write(cli):
    """Writes the certificate for a command line, and returns its name."""
    numbers = itertools.count()

    def certificate(line, ending="cert"):
        name = f"given-{next(numbers)}.{ending}"
        done = cli("compute --no-cache --certificate", name, *shlex.split(line))
        assert Path(name).exists(), done.err
        return name

    return certificate


@pytest.fixture
def whole(write):
    """The parts of the best opening, and then the two other openings."""
    parts = [write(f"{TOTAL} --after 001={answer}") for answer in ANSWERS]
    return [*parts, *(write(f"{TOTAL} --first {first} --below 206") for first in ("333", "120"))]


def completed(cli, names, game="", split=shlex.split):
    """The verdict, once all that `verify` asks for has been run."""
    for _ in range(3):
        done = cli("verify --json", *names, *shlex.split(game))
        if done.status == 0:
            return done.json
        assert done.status == 1 and done.json["missing"], done
        for command in done.json["missing"]:
            words = split(command)
            assert cli("", *words[1:]).status in (0, 1)
            names = [*names, words[-1]]
    raise AssertionError("the commands do not close the proof")


def test_the_output_is_that_for_one_certificate(cli, write, whole):
    one = write(TOTAL)
    assert cli("verify --json", *whole) == cli("verify --json", one)
    done = cli("verify", *reversed(whole))
    assert (done.status, done.err) == (0, "")
    assert done.out == cli("verify", one).out.replace("the file", "the files")
    assert cli("verify", whole[0], "--engine", "python", *whole[1:]) == done


def test_the_parts_alone_prove_their_opening(cli, write, whole):
    one = write(f"{TOTAL} --first 001")
    assert cli("verify --json", *whole[:-2]) == cli("verify --json", one)


def test_each_piece_that_is_left_out_is_asked_for(cli, whole):
    needed = [name for name in whole if len(secrets(load(name).game, load(name).after)) > 1]
    for name in needed:
        done = cli("verify", *(other for other in whole if other != name))
        assert done.status == 1 and done.out.startswith("invalid: ")
        assert done.out.count("\ngametree compute --p 3 --c 4 --objective average --") >= 1
    done = cli("verify", *whole[:-1])
    assert done.out.splitlines()[1:] == [
        f"gametree compute {TOTAL} --first 012 --below 206 --certificate piece-1.cert"
    ]


@pytest.mark.parametrize(
    ("game", "options", "rows", "first", "other"),
    [
        ("--p 3 --c 4", "--objective average", [], "001", "000"),
        ("--p 3 --c 4", "--objective average", [], "000", "001"),
        ("--p 3 --c 4", "--objective average --max-questions 4", [], "012", "000"),
        ("--p 3 --c 4", "--objective average --max-questions 3", [], "001", "000"),
        ("--p 3 --c 4", "--objective average --strategy consistent", ["001=1B0W"], "022", "111"),
        ("--p 3 --c 4", "", [], "000", "001"),
        ("--p 3 --c 4", "--max-questions 3", [], "001", "012"),
        ("--p 3 --c 4", "--max-questions 4", [], "000", "012"),
        ("--p 3 --symbols RGBYO", "--objective average", ["RGB=1B1W"], "RRG", "YYY"),
        ("--variant black --p 3 --c 3", "--objective average", ["000=1B"], "011", "111"),
        ("--variant ab --p 2 --c 5 --no-leading-zero", "--objective average", [], "10", "12"),
        ("--variant yes-no --p 2 --c 4", "", ["01=no"], "23", "10"),
        ("--p 2 --c 3 --blanks", "--objective average", [], "0_", "00"),
        ("--variant wordle --p 3 --c 4", "--strategy hard", ["012=YBB"], "100", "000"),
        ("--variant wordle --secrets words.txt --questions more.txt", "", [], "ddd", "abb"),
        ("--variant jotto --secrets words.txt", "--objective average", [], "abc", "abb"),
        ("--p 2 --c 3 --weights even.txt", "--objective average", [], "00", "01"),
        ("--p 2 --c 3 --weights uneven.txt", "--objective average", [], "00", "01"),
        ("--p 2 --c 3 --weights zeros.txt", "--objective average", [], "01", "00"),
        (
            "--p 2 --c 3 --weights zeros.txt",
            "--objective average --max-questions 3",
            [],
            "01",
            "00",
        ),
        ("--variant classic --weights uneven.txt", "--objective average", [], "00", "01"),
        ("--table 'my table.csv'", "--objective average", [], "legs", "has fur"),
        ("--table 'my table.csv'", "--objective average --max-questions 2", [], "legs", "has fur"),
        ("--table 'my table.csv'", "", [], "has fur", "legs"),
    ],
)
def test_the_commands_close_the_proof(game, options, rows, first, other, cli, write):
    """From one part of an opening, and another opening."""
    problem = f"{game} {options} {' '.join(f'--after {row}' for row in rows)}"
    expected = cli("verify --json", one := write(problem)).json
    certificate = load(one)
    codes, limit = certificate.game.codes, options.partition("--max-questions ")[2]
    symbols = game.partition("--symbols ")[2]
    code = certificate.game.with_symbols(symbols or certificate.game.symbols).notation.question(
        first
    )
    parts = codes.split(code, codes.fitting(certificate.after))
    answer = max(
        parts, key=lambda answer: (certificate.game.mass(parts[answer]), len(parts[answer]))
    )
    fewer = f"--max-questions {int(limit) - 1}" if limit else ""
    unlimited = problem.replace(f"--max-questions {limit}", "")
    names = [write(f"{unlimited} --after '{first}={answer}' {fewer}")]
    names.append(write(f"{problem} --first '{other}'"))
    assert completed(cli, names, game) == expected


def test_a_part_may_be_in_pieces_itself(cli, write, whole):
    deeper = [write(f"{TOTAL} --after 001=1B0W --after 023={a}") for a in ("1B1W", "1B0W")]
    kept = [name for name in whole if name != whole[ANSWERS.index("1B0W")]]
    assert completed(cli, kept + deeper)["lower"] == 206


def test_a_piece_belongs_to_the_opening_that_its_rows_start_with(cli, write):
    """Consistent allows the two rows of the first piece only in their own order."""
    start = f"{TOTAL} --strategy consistent"
    names = [write(f"{start} --after 011=2B0W --after 010=1B2W")]
    names += [write(f"{start} {more}") for more in ("--after 010=1B2W", "--first 000")]
    assert completed(cli, names) == cli("verify --json", write(start)).json


def test_openings_that_are_only_no_better_prove_no_value(cli, write):
    names = [write(f"{TOTAL} --first {first} --below 190") for first in ("000", "001", "012")]
    assert cli("verify", *names).status == 1 and completed(cli, names)["lower"] == 206


@pytest.mark.parametrize(
    ("game", "objective", "openings"),
    [
        ("--variant wordle --secrets words.txt --questions more.txt", "worst", ["ddd", "bcd"]),
        ("--variant wordle --secrets words.txt --exclude past.txt", "worst", ["ccd", "dcc"]),
        ("--variant classic --weights uneven.txt", "worst", ["00", "11"]),
        ("--p 2 --c 3 --weights uneven.txt", "worst", ["00", "11"]),
        ("--p 2 --c 3 --weights uneven.txt", "average", ["00", "11"]),
        ("--p 3 --symbols=-+x --no-leading-zero", "average", ["+++", "xxx"]),
        ("--table=-signs.csv", "average", ["-a", "b"]),
        ("--table alike.csv", "average", ["legs", "fur"]),
    ],
)
@pytest.mark.parametrize("named", [True, False])
def test_printed_commands_run_in_a_shell(game, objective, openings, named, cli, write):
    """Whether or not `verify` is told the game's files."""
    problem = f"{game} --objective {objective}"
    names = [write(f"{problem} --first={shlex.quote(first)}") for first in openings]
    verdict = completed(cli, names, game * named, through_shell)
    assert verdict["lower"] == verdict["upper"] == cli(f"compute {problem} --json").json["value"]


def test_a_row_that_can_be_cut_in_two_ways_is_printed_so_that_it_runs(cli, write):
    start = "--table=-signs.csv --objective average"
    names = [write(f"{start} --after b=x"), write(f"{start} --first b=c --below 1")]
    assert any('"question"' in line for line in cli("verify --json", *names).json["missing"])
    verdict = completed(cli, names, split=through_shell)
    assert verdict["lower"] == cli(f"compute {start} --json").json["value"]


def test_nested_rows_are_printed_in_the_order_in_which_they_are_asked(cli, write):
    start = f"{TOTAL} --strategy consistent"
    names = [write(f"{start} --first 000"), write(f"{start} --after 332=1B0W --after 002=1B0W")]
    assert completed(cli, names) == cli("verify --json", write(start)).json


def test_the_rows_of_the_options_are_those_of_the_start(cli, whole):
    done = cli("verify --after 001=1B0W", *whole)
    assert done.status == 2 and "the whole game" in done.err


# ---- What must be refused


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{TOTAL} --first 012 --strategy consistent", "is for the class consistent"),
        ("--p 3 --c 4 --first 012", "has the objective worst"),
        (f"{TOTAL} --first 012 --max-questions 4", "allows 4 questions in all"),
        (f"{TOTAL} --first 012 --max-questions 3", "allows 3 questions in all"),
        (f"{TOTAL} --first 012 --blanks", "is for classic 3x4 with blanks"),
        ("--p 3 --c 5 --objective average --first 012", "is for classic 3x5"),
        (f"--variant black {TOTAL} --first 012", "is for black 3x4"),
        (f"{TOTAL} --first 012 --after 333=0B0W", "missing"),
        (f"{TOTAL} --first 012 --after 012=1B1W", "missing"),
        (f"{TOTAL} --first 111", "1 piece of the proof is missing"),
        (f"{TOTAL} --first 012 --below 100", "1 piece of the proof is missing"),
    ],
)
def test_another_piece_does_not_stand_for_an_opening(line, cause, cli, write, whole):
    stranger = write(line)
    for names in ([*whole[:-1], stranger], [stranger, *whole[:-1]]):
        assert cli("verify", *names).status == 1
    assert cause in cli("verify", *whole[:-1], stranger).out


@pytest.mark.parametrize(
    "line",
    [
        f"{TOTAL} --after 001=0B1W",  # twice
        f"{TOTAL} --after 002=1B0W",  # an image of the part
        f"{TOTAL} --after 001=1B0W --after 333=0B0W",
        f"{TOTAL} --after 001=1B0W --first 000",
        f"{TOTAL} --after 001=1B0W --strategy consistent",
        f"{TOTAL} --after 001=1B0W --max-questions 3",
    ],
)
def test_another_piece_does_not_stand_for_a_part(line, cli, write, whole):
    whole[ANSWERS.index("1B0W")] = write(line)
    assert cli("verify", *whole).status == cli("verify", *whole[:-2]).status == 1


def test_parts_must_have_one_question_fewer_than_openings(cli, write):
    within = f"{TOTAL} --max-questions 4"
    names = [write(f"{within} --after 001={answer}") for answer in ANSWERS]
    names += [write(f"{within} --first {first}") for first in ("000", "012")]
    assert "allows 4 questions in all, and given-0.cert 5" in cli("verify", *names).out


def test_one_piece_is_not_two(cli, write):
    name = write("--p 2 --c 3 --objective average --first 01")
    for names in ([name, name], [name, shutil.copy(name, "copy.cert")]):
        assert "--first 00 --below" in cli("verify", *names).out


@pytest.mark.parametrize(
    ("one", "other", "cause"),
    [
        ("--secrets words.txt --first abb", "--secrets other.txt --first abc", "another such game"),
        (
            "--secrets words.txt --first abb",
            "--secrets capitals.txt --first wxy",
            "another such game",
        ),
        ("--weights even.txt --first 00", "--weights uneven.txt --first 01", "other weights"),
        ("--p 2 --c 3 --first 00", "--p 2 --c 3 --weights even.txt --first 01", "other weights"),
    ],
)
def test_other_lists_and_weights(one, other, cause, cli, write):
    names = [write(f"--variant wordle --objective average {line}") for line in (one, other)]
    done = cli("verify", *names)
    assert done.status == 1 and cause in done.out


def test_weights_break_the_symmetry_between_openings(cli, write):
    game = "--p 2 --c 3 --objective average --weights"
    for weights, status in (("even.txt", 0), ("uneven.txt", 1)):
        names = [write(f"{game} {weights} --first {first}") for first in ("00", "01")]
        assert cli("verify", *names).status == status


def test_parts_of_a_question_that_the_class_forbids(cli, write):
    start = f"{TOTAL} --strategy consistent --after 001=1B0W"
    done = cli(
        "verify", *(write(f"{start} --after 001=1B0W --after 002={a}") for a in ANSWERS[1:4:2])
    )
    assert done.status == 1 and "after 002, which may not be asked" in done.out


@pytest.mark.parametrize("engine", ["native", "python"])
def test_each_piece_is_checked(engine, cli, write, whole):
    place = ANSWERS.index("1B0W")
    poor = load(write(f"{TOTAL} --after 001=1B0W --first 000"))
    forgeries = {
        "is not shown": replace(poor, first=None),  # as if nothing were better than 000
        "the strategy takes": replace(poor, first=None, lower=20, upper=20),
    }
    for cause, forged in forgeries.items():
        save(forged, whole[place])
        done = cli("verify --engine", engine, *whole[:-2])
        assert done.status == 1 and done.out.startswith(f"invalid: {whole[place]}: ")
        assert cause in done.out


@pytest.mark.parametrize(("rows", "status"), [(100, 1), (101, 2)])
def test_very_many_rows(rows, status, cli, write):
    game = "--p 3 --c 7 --after 234=0B0W --after 556=0B0W"
    idle = itertools.product("23456", repeat=3)
    more = [row for code in idle if (row := f"--after {''.join(code)}=0B0W") not in game][:rows]
    assert (
        cli("verify", write(f"{game} --first 000"), write(" ".join([game, *more]))).status == status
    )


def test_only_certificates_are_joined(cli, whole):
    cli("export --p 3 --c 4 -o tree.json")
    done = cli("verify", *whole, "tree.json")
    assert done.status == 2 and "tree.json is no certificate" in done.err


# ---- The classes of openings


def every_relabeling(game):
    """Symmetries or not."""
    colors = list(itertools.permutations(range(game.c + game.rules.blanks)))
    for pegs in itertools.permutations(range(game.p)):
        yield from (Relabeling(pegs, [palette] * game.p) for palette in colors)
        yield from (Relabeling(pegs, [palette, *[colors[0]] * (game.p - 1)]) for palette in colors)
    yield Relabeling([0] * game.p, [colors[0]] * game.p)
    yield Relabeling(range(game.p), [[0] * len(colors[0])] * game.p)


def require_equal_costs(game, strategy, rows, proposed):
    position = position_after(game, tuple(rows), strategy == "hard")
    classes = openings.classes(game, position, strategy == "consistent", proposed)
    options = {"objective": "average", "after": rows, "cache": False, "threads": 1}
    least = math.inf
    for alike in classes:
        codes = [game.codes.pegs[question] for question in alike]
        (cost,) = {solve(game, strategy, first=code, **options).value for code in codes}
        least = min(least, cost)
    assert least == solve(game, strategy, **options).value
    # So the openings that `rank` lists are enough.
    listed = {row.question for row in rank(game, strategy, top=None, **options)}
    found = verify_certificates._propose(game, position)
    for alike in openings.classes(game, position, strategy == "consistent", found):
        assert any(game.codes.pegs[question] in listed for question in alike)


@settings(max_examples=40)
@given(positions(64, 64), st.sampled_from(["any", "consistent"]))
def test_a_class_has_one_cost_whatever_is_proposed(position, strategy):
    game, rows = position
    proposed = every_relabeling(game) if game.c < 6 and game.p < 5 else openings.swaps(game)
    require_equal_costs(game, strategy, rows, proposed)


@pytest.mark.parametrize(
    ("game", "strategy", "rows"),
    [
        (Game("wordle", 3, 4), "hard", [((0, 1, 2), "YBB")]),
        (Game("wordle", 3, 4), "hard", [((0, 1, 1), "YBB"), ((3, 3, 2), "BBG")]),
        (Game("wordle", secrets=["abc", "bac", "dce"], questions="all"), "hard", [("aec", "YBG")]),
        (Game("wordle", secrets=["abc", "bac", "dde"], questions="all"), "hard", [("eec", "BBG")]),
        (Game("wordle", secrets=WORDS.split(), questions=["ddd"]), "any", []),
        (Game("classic", 2, 4, no_leading_zero=True, blanks=True), "any", [((1, 0), "0B0W")]),
        (
            Game(
                "classic",
                2,
                3,
                weights={f"{a}{b}": a // 2 + (a == b) for a in range(3) for b in range(3)},
            ),
            "any",
            [],
        ),
        (Game("jotto", secrets=WORDS.split()), "consistent", []),
        (defective_pairs(4, "identify"), "any", []),
        (defective_pairs(4, "guess"), "any", []),
    ],
)
def test_classes_in_own_games(game, strategy, rows):
    rows = solve(game, objective="average", after=rows).after
    require_equal_costs(game, strategy, rows, every_relabeling(game) if game.p else [])


def test_a_relabeling_must_keep_the_hints():
    """Both secrets have a and b, but only a is hinted. So the first two pegs are not alike."""
    game = Game("wordle", secrets=["abc", "bac", "ddd"], questions="all")
    position = position_after(game, solve(game, after=[("dda", "BBY")]).after, hard=True)
    swap = Relabeling([0, 1, 2], [[1, 0, 2, 3]] * 3)
    assert len(position) == 2
    classes = openings.classes(game, position, False, [])
    assert openings.classes(game, position, False, [swap]) == classes


@pytest.mark.parametrize("variant", ["classic", "black", "ab", "wordle"])
def test_swaps_do_for_a_whole_board(variant, monkeypatch):
    game = Game(variant, 3, 4)
    start = position_after(game, (), hard=False)
    expected = openings.classes(game, start, False, verify_certificates._propose(game, start))
    monkeypatch.setattr(core, "available", lambda: False)
    monkeypatch.delattr(core, "Core")
    assert (
        openings.classes(game, start, False, verify_certificates._propose(game, start)) == expected
    )


@pytest.mark.skipif(sys.platform != "win32", reason="other shells expand the pattern")
def test_a_pattern_names_the_files(cli, whole):
    assert cli("verify *.cert").out == cli("verify", *whole).out
