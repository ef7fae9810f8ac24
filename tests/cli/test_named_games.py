"""Whoever names a game gets no pass for another one."""

from pathlib import Path

import pytest

TWO = "--variant classic --c 6 --secrets two.txt"


@pytest.fixture(autouse=True)
def lists(own_folder):
    Path("two.txt").write_text("0011\n2345")
    Path("words.txt").write_text("batch\ncatch\nhatch\nlatch")
    Path("more.txt").write_text("cobal")


@pytest.mark.parametrize(
    ("made", "named"),
    [
        (TWO, "--variant classic --p 4 --c 6"),
        (TWO, "--p 4 --symbols RGBYOP"),
        ("--p 2 --c 3 --no-leading-zero", "--p 2 --c 3"),
        ("--p 2 --c 3 --blanks", "--p 2 --c 3"),
        ("--p 2 --c 3 --variant black", "--p 2 --c 3"),
        ("--p 2 --c 3 --after 00=1B", "--after 01=1B"),
    ],
)
@pytest.mark.parametrize(
    "command", ["compute {} --certificate file", "export {} --format json -o file"]
)
def test_another_game(cli, command, made, named):
    cli(command.format(made))
    assert cli("verify file").status == cli(f"verify file {made}").status == 0
    done = cli(f"verify file {named}")
    assert done.status == 2 and "the file is for" in done.err


def test_a_certificate_keeps_its_questions_and_its_position(cli):
    cli("compute --variant ab --p 2 --c 3 --questions all --certificate proof.cert")
    assert cli("verify proof.cert --variant ab").status == 0
    assert cli("verify proof.cert --variant ab --p 2 --c 3").status == 2
    assert "for the whole game" in cli("verify proof.cert --after 01=1B").err


def test_a_strategy_may_ask_only_the_words_that_are_given(cli):
    game = "--variant wordle --secrets words.txt"
    cli(f"export {game} --questions more.txt -o tree.json")
    done = cli(f"verify tree.json {game}")
    assert done.status == 1 and "the question cobal is illegal" in done.out
    cli(f"export {game} --questions more.txt --strategy consistent -o tree.json")
    assert cli("verify tree.json --secrets words.txt").status == 0


def test_other_commands_say_which_game_they_use(cli):
    cli(f"export {TWO} -o tree.json")
    done = cli("export --from tree.json --p 4 --c 6")
    assert done.status == 0 and "the file's game is used" in done.err


def test_a_list_is_read_as_it_was_for_the_file(cli):
    Path("hindi.txt").write_text("कमरा\nजगत्\nसप्ताह\nत्रास", "utf-8")
    game = "--variant wordle --secrets hindi.txt --p 3"
    assert cli(f"export {game} -o tree.json").status == cli(f"verify tree.json {game}").status == 0
