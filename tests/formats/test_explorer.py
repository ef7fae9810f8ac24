"""The HTML page in headless Chromium, and symbols that look like markup in every format."""

import csv
import io
import shutil
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import sync_playwright

from gametree import Game, save, solve
from gametree.breakers.referee import tree_of

HOSTILE = ["</script><img src=x onerror=alert(1)>", '"\\N&amp;', "<!--", "=1+1{$%_}"]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def visit(browser):
    page, troubles = browser.new_page(viewport={"width": 360, "height": 740}), []
    page.on("pageerror", troubles.append)
    page.on("dialog", troubles.append)
    page.on(
        "request", lambda request: request.url.endswith("page.html") or troubles.append(request)
    )

    def open_page(strategy):
        save(strategy, "page.html")
        page.goto(Path("page.html").resolve().as_uri())
        return page

    yield open_page
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert not troubles


def shown(page):
    return page.locator("#question .peg").all_text_contents()


def test_clicking_to_a_secret_and_back(visit):
    game, secret = Game("classic", 4, 6), (2, 5, 2, 1)
    page = visit(tree_of("knuth", game, 0))
    assert "694 secrets" in page.inner_text("#histogram")
    while (question := tuple(map(int, shown(page)))) != secret:
        page.click(f"#answers button:has-text('{game.score(question, secret)}')")
    assert page.locator("#played li").count() == 4
    page.click("#answers button:has-text('4B0W')")
    assert page.inner_text("#remark") == "Won in 5 questions."
    page.click("#back")
    page.click("#back")
    assert "2521" in page.locator("#secrets .code").all_text_contents()
    page.click("#restart")
    assert page.inner_text("#left") == "1,296 secrets left"


def test_the_keyboard(visit):
    page = visit(tree_of("knuth", Game("classic", 4, 6), 0))
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    assert "0B1W" in page.inner_text("#played")
    page.keyboard.press("Enter")
    assert page.inner_text("#turn") == "Question 3"
    page.keyboard.press("Backspace")
    assert page.inner_text("#turn") == "Question 2"
    page.keyboard.press("Home")
    assert page.inner_text("#turn") == "Question 1"


def test_a_large_strategy_draws_only_what_is_in_view(visit):
    page = visit(tree_of("knuth", Game("classic", 5, 8), 0))
    assert "32,768 secrets" in page.inner_text("#summary")
    assert page.locator("*").count() < 500


@pytest.fixture
def hostile():
    return solve(Game("black", 1, 4, symbols=HOSTILE)).strategy


def test_symbols_stay_text_in_html(visit, hostile):
    page = visit(hostile)
    assert page.locator("#secrets .peg").all_text_contents() == HOSTILE
    assert page.locator("img").count() == 0


@pytest.mark.parametrize("graphviz", [True, False])
def test_symbols_stay_text_in_svg(hostile, graphviz, monkeypatch):
    if not graphviz:
        monkeypatch.setenv("PATH", "")
    save(hostile, "tree.svg")
    assert set(HOSTILE) <= set(ElementTree.parse("tree.svg").getroot().itertext())


def test_symbols_stay_text_in_graphml(hostile):
    save(hostile, "tree.graphml")
    assert {text for _, text in nx.read_graphml("tree.graphml").nodes(data="question")} == set(
        HOSTILE
    )


def test_symbols_stay_text_in_tables(cli):
    line, names = "table --p 1 --symbols", ",".join(HOSTILE)
    head = next(csv.reader(io.StringIO(cli(line, names, "--format", "csv").out)))
    assert head[1] == f"4 ({', '.join(HOSTILE)})"
    latex = cli(line, names, "--format", "latex").out
    assert r"\textbackslash{}N\&amp;" in latex and r"=1+1\{\$\%\_\}" in latex


def test_marks_are_tiles(visit):
    page = visit(solve(Game("wordle", secrets=["abbey", "kebab", "babes"]), first="kebab").strategy)
    page.click("#answers button:has-text('BYGYY')")
    tiles = page.locator("#played .tile")
    assert "".join(tiles.all_text_contents()) == "kebab"
    assert len({tile.evaluate("tile => tile.style.background") for tile in tiles.all()}) == 3


@pytest.fixture(scope="module")
def crowded():
    """Its first question has over 70 answers."""
    numbers = [n for n in range(10_000, 100_000, 37) if n % 10]
    return tree_of("entropy", Game("wordle", secrets=list(map(str, numbers))), 0)


def test_tapping_and_typing_marks(visit, crowded):
    game, page = crowded.game, visit(crowded)
    secret = game.text(list(game.secrets)[700])
    assert len(crowded.root.answers) > 70 and page.locator("button").count() < 20
    assert page.evaluate("document.documentElement.scrollHeight") < 1500
    for place, mark in enumerate(first := game.score("".join(shown(page)), secret)):
        for _ in range("BYG".index(mark)):
            page.locator("#question button").nth(place).click()
    page.click("#enter")
    assert first in page.inner_text("#played") and page.inner_text("#turn") == "Guess 2"
    while page.inner_text("#turn") != "The secret":
        page.keyboard.type(game.score("".join(shown(page)), secret).lower() + "\n")
    assert "".join(shown(page)) == secret and not page.is_visible("#marks")


@pytest.mark.parametrize(
    ("typed", "said"),
    [("gy", "2 marks, not 5"), ("gybbq", "A mark is G, Y or B"), ("ggggy", "No number that is")],
)
def test_wrong_marks_are_explained(visit, crowded, typed, said):
    page = visit(crowded)
    page.keyboard.type(typed + "\n")
    assert said in page.inner_text("#outcome") and page.inner_text("#turn") == "Guess 1"
    for _ in typed:
        page.keyboard.press("Backspace")
    page.keyboard.press("Enter")
    assert "BBBBB" in page.inner_text("#played")
    page.keyboard.press("Backspace")
    assert page.inner_text("#turn") == "Guess 1"


def test_a_picture_keeps_the_commonest_answers(cli, crowded):
    save(crowded, "tree.json")
    done = cli("export --from tree.json --depth 2 --format svg")
    assert "the 16 commonest" in done.err and "--depth" not in done.out + done.err
    assert done.out.strip() == crowded._repr_svg_().strip()
    assert int(ElementTree.fromstring(done.out).get("height")) < 1000

    line = "export --from tree.json --depth 2 -o top.graphml"
    sizes = []
    for more in ((), ("--answers", 3)):
        assert cli(line, *more).err == ""
        sizes.append(sorted(n for _, n in nx.read_graphml("top.graphml").nodes(data="secrets")))
    assert len(sizes[0]) == 1 + len(crowded.root.answers) and sizes[1] == sizes[0][-4:]
    assert "cuts only" in cli("export --from tree.json --answers 3").err
    assert "at least 1" in cli(line, "--answers", 0).err
