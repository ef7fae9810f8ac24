"""What the search writes is accepted, in every kind of game and from every kind of run."""

import bisect
import gzip
import itertools
import os
import pickle
import random
import shlex
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest
from positions import GAMETREE, VARIANTS
from proofs import Proof, Reply, certified, proofs_of, refusals, with_proofs
from systems import needs_ulimit, windows_lacks

from gametree import Game, GametreeWarning, InputError, load, save, solve, verify
from gametree.game.positions import position_after
from gametree.proof import compiled, spool
from gametree.proof.verify import check_certificate

SOURCES = Path(compiled.__file__).parent / "checker"


def random_case(rng, boards):
    variant = rng.choice(VARIANTS)
    p, c = rng.choice([(p, c) for p, c in boards if p < c or Game(variant, 1, 1).repeats])
    rules = rng.choice([{}, {}, {"no_leading_zero": True}, {"blanks": True}, {"questions": "all"}])
    game = Game(variant, p, c, **rules)
    secrets = list(game.codes.each_secret())
    if rng.random() < 0.3 or (variant == "yes-no" and len(secrets) > 60):
        secrets = rng.sample(secrets, rng.randint(1, min(len(secrets), 40)))
        game = Game(variant, p, c, secrets=secrets, **rules)
    strategy = rng.choice(["any", "consistent", *["hard"] * 3 * (variant == "wordle")])
    codes, secret = game.codes.pegs, rng.choice(secrets)
    asked = [code for code in rng.choices(codes, k=rng.choice([0, 0, 1])) if code != secret]
    after = tuple((code, game.score(code, secret)) for code in asked)
    options = {"after": after, "objective": rng.choice(["worst", "average"])}
    if rng.random() < 0.3:
        left = position_after(game, after, strategy == "hard")
        options["first"] = codes[
            rng.choice(left if strategy == "consistent" else left.allowed(game.codes))
        ]
    if rng.random() < 0.4:
        least = solve(game, strategy, **options | {"objective": "worst"}, cache=False).value
        options["max_questions"] = max(1, least - rng.randrange(2))
    return game, strategy, options


@pytest.mark.parametrize("seed", range(8))
def test_both_checkers_accept_small_games(seed):
    rng = random.Random(seed)
    for _ in range(10):
        game, strategy, options = random_case(rng, [(1, 4), (2, 3), (2, 6), (3, 3), (3, 4), (4, 2)])
        result = solve(game, strategy, certificate=True, cache=False, **options)
        save(result.certificate, "proof.cert")
        assert not refusals(certificate := load("proof.cert"))
        assert (certificate.game, certificate.upper) == (game, result.value)


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(n, marks=pytest.mark.slow) for n in range(4, 60))]
)
def test_the_compiled_checker_accepts_larger_games_on_each_vector_path(seed):
    rng = random.Random(seed)
    for _ in range(6):
        game, strategy, options = random_case(rng, [(2, 12), (3, 6), (4, 5), (5, 3), (7, 2)])
        result = solve(game, strategy, certificate=True, cache=False, threads=3, **options)
        save(result.certificate, "proof.cert")
        for program in compiled._programs().values():
            done = subprocess.run(
                [program, "3"], input=Path("proof.cert").read_bytes(), capture_output=True
            )
            assert done.returncode == 0, (game, strategy, options, done)


@pytest.mark.parametrize("pegs", [5, 6])
def test_large_sets_with_marks_are_counted_alike(pegs):
    words = random.Random(0).sample(list(itertools.product(range(3), repeat=pegs)), 150)
    true = certified(Game("wordle", pegs, 3, secrets=words), objective="average")
    assert not refusals(true)
    # With no replies, the bound that counts alone give is the same to both.
    bare = with_proofs(true, [Proof(0, [], [], [])])
    refused = bisect.bisect(
        range(1, true.lower + 2), 0, key=lambda n: bool(refusals(replace(bare, lower=n)))
    )
    assert 2 * len(words) < refused <= true.lower


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("--p 4 --c 6", 0, "at least 5 questions for one of the 1,296 secrets"),
        ("--p 4 --c 6 --objective average", 0, "at least 5625 questions for the 1,296 secrets"),
        ("--p 4 --c 6 --objective average --max-questions 5", 0, "never takes more than 5"),
        ("--p 4 --c 6 --max-questions 4", 1, "no strategy wins within 4 questions"),
        ("--p 4 --c 6 --objective average --max-questions 4", 1, "at least 5 questions for one"),
        ("--p 4 --c 6 --first 0000 --strategy consistent", 0, "secrets and opens with 0000"),
        ("--variant wordle --p 3 --c 6 --strategy hard --after 012=YBB", 0, "keeps to hard mode"),
    ],
)
def test_the_commands(cli, line, status, words):
    for source, name in (("search", "proof.cert"), ("cache", "proof.cert.gz")):
        computed = cli(f"compute {line} --json --certificate {name}")
        assert (computed.status, computed.json["source"]) == (status, source)
        found = cli(f"verify {name} --json").json
        assert found["valid"] and found["kind"] == "certificate"
        for key in ("lower", "upper", "objective", "strategy", "first", "after"):
            assert found[key] == computed.json[key]
    assert words in cli("verify proof.cert --threads 2").out
    assert cli("export --from proof.cert").status == 2 * status


def test_after_a_resume(stop_when, monkeypatch):
    game = Game("classic", 4, 8)
    monkeypatch.setattr("gametree.solving.sitting._REPORT_SECONDS", 0)
    stop_when(
        lambda run: (
            not run.options.certificate and run.engine.core and run.engine.core.spent > 1 << 30
        )
    )
    assert solve(game, objective="average", threads=1).stopped
    result = solve(game, objective="average", certificate=True)
    assert result.resumed and verify(result.certificate).lower == 20471


def test_a_result_with_a_certificate_can_be_pickled():
    certificate = pickle.loads(pickle.dumps(certified(Game("classic", 3, 5))))
    assert verify(certificate) and certificate.lower == 5


@windows_lacks("/dev/stdin")
def test_a_pipe_and_a_line_of_letters_that_the_lists_lack():
    game = Game("wordle", secrets=["abbey", "kebab", "babes", "beaks"])
    save(certified(game, "hard", after=["fuzzy=BBBBB"], objective="average"), "proof.cert")
    done = subprocess.run(
        [*GAMETREE, "verify", "/dev/stdin"],
        input=Path("proof.cert").read_bytes(),
        capture_output=True,
    )
    assert done.returncode == 0 and b"after fuzzy=BBBBB" in done.stdout


def test_without_the_program_the_definition_checks(monkeypatch):
    certificate = certified(Game("black", 2, 4))
    monkeypatch.setattr(compiled, "_programs", dict)
    with pytest.warns(GametreeWarning, match="far slower"):
        assert verify(certificate).lower == 5
    with pytest.raises(InputError, match="not built"):
        check_certificate(certificate, engine="native")


def test_the_checker_is_ended_with_its_caller(monkeypatch):
    def watch(share):
        assert 0 <= share <= 1
        raise KeyboardInterrupt

    monkeypatch.setattr(compiled, "_WATCH_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        check_certificate(certified(Game("classic", 4, 7)), watch)


def test_the_checker_includes_only_its_own_files():
    for path in SOURCES.iterdir():
        for line in path.read_text().splitlines():
            assert not line.startswith('#include "') or (SOURCES / line.split('"')[1]).exists()


@pytest.mark.slow
def test_the_checker_builds_alone():
    shutil.copytree(SOURCES, "alone")
    command = "c++ -std=c++20 -O3 -march=native -pthread alone/check.cpp -o check"
    subprocess.run(command.split(), check=True)
    save(certified(Game("classic", 4, 6), objective="average"), "proof.cert")
    done = subprocess.run("./check", input=Path("proof.cert").read_bytes(), capture_output=True)
    assert b"5625 <= the least total <= 5625" in done.stdout


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:-1], "damaged or cut short"),
        (lambda data: data[:22], "damaged or cut short"),
        (lambda data: data + b"\n", "damaged or cut short"),
        (lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:], "damaged or cut short"),
        (lambda data: data.replace(b"\n", b"\r\n"), "damaged or cut short"),
        (lambda data: data.replace(b"certificate 5", b"certificate 6"), "version is 6"),
        (lambda data: gzip.compress(data)[:-20], "damaged or cut short"),
        (lambda data: gzip.compress(data)[:-8], "damaged or cut short"),
        (lambda data: gzip.compress(data)[:-8] + bytes(8), "damaged or cut short"),
        (lambda data: gzip.compress(data) + b"junk", "other bytes follow its end"),
        (lambda data: gzip.compress(data + bytes(1 << 25), 1), "unzips to over"),
    ],
)
def test_a_damaged_file_is_refused(damage, cause):
    save(certified(Game("classic", 3, 6), objective="average"), "proof.cert")
    Path("proof.cert").write_bytes(damage(Path("proof.cert").read_bytes()))
    with pytest.raises(InputError, match=cause):
        load("proof.cert")


def test_a_file_past_the_limit_is_neither_read_nor_written(cli, monkeypatch):
    cli("compute --p 3 --c 6 --objective average --certificate proof.cert")
    monkeypatch.setattr(spool, "MOST_BYTES", 50)
    assert "too large" in cli("verify proof.cert").err
    done = cli("compute --p 3 --c 6 --objective average --certificate other.cert")
    assert done.status == 2 and "= 854" in done.err and not Path("other.cert").exists()


@needs_ulimit
def test_many_threads_under_a_memory_limit():
    save(certified(Game("classic", 4, 7), objective="average"), "proof.cert")
    line = f"ulimit -v 600000; {shlex.join(GAMETREE)} verify proof.cert --threads 128"
    assert subprocess.run(line, shell=True, capture_output=True).stdout.startswith(b"valid")


@pytest.mark.parametrize("cut", [0, 5, 300])
def test_a_gzip_file_of_two_members(cut):
    save(certified(Game("classic", 3, 6), objective="average"), "proof.cert")
    data = Path("proof.cert").read_bytes()
    Path("proof.cert.gz").write_bytes(gzip.compress(data[:cut]) + gzip.compress(data[cut:]))
    assert verify(load("proof.cert.gz")).lower == 854


@pytest.mark.parametrize("name", ["proof.cert", "proof.cert.gz"])
@windows_lacks("pipes among its files")
def test_a_slow_pipe(name):
    save(certified(Game("classic", 2, 4)), name)
    os.mkfifo("pipe")

    def drip():
        with open("pipe", "wb", buffering=0) as pipe:
            for place, byte in enumerate(Path(name).read_bytes()):
                pipe.write(bytes([byte]))
                time.sleep(0.02 * (place < 4))

    with ThreadPoolExecutor(1) as pool:
        pool.submit(drip)
        assert verify(load("pipe")).lower == 4


@pytest.mark.parametrize("change", [lambda data: data[:-50], lambda data: data[::-1]])
def test_a_file_that_changes_after_it_is_loaded(change, monkeypatch):
    save(certified(Game("classic", 3, 6), objective="average"), "proof.cert")
    data, small = Path("proof.cert").read_bytes(), load("proof.cert")
    monkeypatch.setattr(spool, "IN_MEMORY", 10)
    large = load("proof.cert")
    Path("proof.cert").write_bytes(change(data))
    save(small, "copy.cert")
    assert Path("copy.cert").read_bytes() == data
    for use in (lambda held: save(held, "other.cert"), pickle.dumps, verify):
        with pytest.raises(InputError, match="has changed since it was loaded"):
            use(large)
    assert not Path("other.cert").exists()


@pytest.mark.parametrize("path", ["a.cert", Path("a.cert.gz")])
def test_solve_saves_a_certificate_that_is_given_a_file(path):
    result = solve(Game("black", 2, 3), certificate=path)
    assert verify(load(path)).lower == verify(result.certificate).lower == 4


@pytest.mark.parametrize(
    ("given", "cause"), [("no", "True, False or a file"), ("nowhere/a.cert", "no folder")]
)
def test_what_is_neither_a_flag_nor_a_file(given, cause):
    with pytest.raises(InputError, match=cause):
        solve(Game("black", 2, 3), certificate=given)


@pytest.mark.parametrize("objective", ["worst", "average"])
@pytest.mark.parametrize("limit", [4, 5])
def test_below_keeps_the_limit_on_questions(objective, limit):
    game = Game("classic", 4, 6)
    result = solve(game, objective=objective, below=4, max_questions=limit, certificate=True)
    certificate = result.certificate
    assert verify(certificate)
    if limit == 4:
        assert (certificate.max_questions, certificate.upper) == (4, None)
    else:
        assert verify(certificate.strategy).worst == 5
    assert solve(game).value == 5


def test_the_checker_in_python_says_that_it_has_one_thread(cli):
    cli("compute --p 2 --c 3 --certificate proof.cert")
    assert "--threads has no effect" in cli("verify proof.cert --engine python --threads 2").err
    assert cli("verify proof.cert --threads 2").err == ""


def checked_alone(path):
    data = Path(path).read_bytes()
    done = subprocess.run([compiled.program()], input=data, capture_output=True)
    return done.returncode, done.stdout.decode().splitlines()


@pytest.mark.parametrize(
    ("variant", "answer"),
    [
        ("classic", "1B1W"),
        ("classic", "0B2W"),
        ("black", "1B"),
        ("yes-no", "no"),
        ("wordle", "GBY"),
    ],
)
def test_the_checker_alone_prints_the_rows_and_the_first_question(variant, answer):
    save(certified(Game(variant, 3, 5), after=[("012", answer)], first="314"), "proof.cert")
    status, lines = checked_alone("proof.cert")
    assert (status, lines[0]) == (0, "valid")
    assert {f"row: 0 1 2 = {answer}", "first question: 3 1 4"} <= set(lines)


def test_the_checker_alone_prints_the_lists():
    game = Game("wordle", secrets=["ab", "ba"], questions=["bb"])
    save(certified(game), "proof.cert")
    questions, secrets = ["0 1", "1 0", "1 1"], ["0 1", "1 0"]
    lists = [f"question: {code}" for code in questions] + [f"secret: {code}" for code in secrets]
    assert checked_alone("proof.cert")[1][1:6] == lists


@pytest.mark.parametrize(
    ("variant", "answer", "rule"), [("classic", "1B0W", "consistent"), ("wordle", "GB", "hard")]
)
def test_a_first_question_that_the_start_forbids(variant, answer, rule, cli):
    true = certified(Game(variant, 2, 5), after=[("01", answer)], first="22", max_questions=1)
    save(forged := replace(true, **{rule: True}), "proof.cert")
    cause = "the start does not allow the first question"
    assert verify(true) and refusals(forged) == [cause] * 2
    assert checked_alone("proof.cert") == (2, [f"unreadable: {cause}"])
    for done in (cli("verify proof.cert"), cli("verify proof.cert --json")):
        assert done.status == 2 and cause in done.err


def test_the_example_of_the_manual():
    certificate = certified(Game("black", 2, 4), objective="average")
    replies = [proof.replies for proof in proofs_of(certificate)]
    assert (certificate.lower, replies) == (56, [[Reply(0, 1, 15, 0, [])], []])
