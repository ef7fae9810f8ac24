"""The HTML page in a headless browser, and symbols that look like markup in every format.

The browser is Chromium, or with EXPLORER_BROWSER=firefox in the environment, Firefox.
"""

import csv
import io
import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import product
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import sync_playwright

from gametree import Game, Node, Tree, save, solve
from gametree.breakers.referee import tree_of

IN_FIREFOX = os.environ.get("EXPLORER_BROWSER") == "firefox"
HOSTILE = ["</script><img src=x onerror=alert(1)>", '"\\N&amp;', "<!--", "=1+1{$%_}"]


@pytest.fixture(scope="module")
def browser():
    names = ["firefox", "firefox-esr"] if IN_FIREFOX else ["chromium", "chromium-browser"]
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip(f"{names[0]} is not installed")
    with sync_playwright() as playwright:
        if IN_FIREFOX:  # This channel drives a Firefox that is not patched for Playwright.
            yield playwright.firefox.launch(channel="moz-firefox", executable_path=program)
        else:
            yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def phone(browser):
    """Its clock stands still unless a test moves it, so no test depends on real timing."""
    context = browser.new_context(viewport={"width": 360, "height": 740}, has_touch=True)
    context.set_default_timeout(120_000)
    context.clock.install(time=0)
    context.clock.pause_at(3600)
    return context


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def folder_url(request, tmp_path):
    """The test's folder as a file URL, or on a local server for tests marked `from_both`."""
    if getattr(request, "param", "file") == "file":
        yield tmp_path.as_uri()
        return
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


from_both = pytest.mark.parametrize("folder_url", ["file", "server"], indirect=True)


@pytest.fixture
def visit(phone, folder_url):
    page, troubles = phone.new_page(), []
    url = f"{folder_url}/page.html"
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("dialog", lambda dialog: troubles.append(dialog))
    page.on("request", lambda request: request.url == url or troubles.append(request))

    def open_page(strategy, address=""):
        save(strategy, "page.html")
        if page.url != "about:blank":
            page.goto("about:blank")
        page.goto(f"{url}#{address}" if address else url)
        return page

    yield open_page
    width = page.evaluate("document.documentElement.scrollWidth")
    page.close()
    assert width <= 360
    assert not troubles


@pytest.fixture(scope="module")
def knuth():
    return tree_of("knuth", Game("classic", 4, 6), 0)


@pytest.fixture(scope="module")
def crowded():
    """Its first question has over 70 answers."""
    numbers = [n for n in range(10_000, 100_000, 37) if n % 10]
    return tree_of("entropy", Game("wordle", secrets=list(map(str, numbers))), 0)


@pytest.fixture(scope="module")
def words():
    """It asks crane, then after BBBBB fight, and after BGGGG light."""
    secrets = ["crane", "fight", "light", "might", "mummy", "slate", "crate"]
    last = Node("light", {"BGGGG": Node("might")})
    second = Node("fight", {"BGGGG": last, "BBBBB": Node("mummy")})
    first = Node("crane", {"BBBBB": second, "BBGBG": Node("slate"), "GGGBG": Node("crate")})
    return Tree(Game("wordle", secrets=secrets), first)


def shown(page):
    return page.locator("#question .peg").all_text_contents()


def played(page):
    """The answers that the page has recorded."""
    rows = page.locator("#played button")
    return rows.evaluate_all("rows => rows.map((row) => row.lastChild.textContent)")


def pause(page):
    page.clock.run_for(1000)


def click(page, selector):
    """A click on purpose, well after the one before."""
    pause(page)
    page.click(selector)


def choose(page, *answers):
    for answer in answers:
        click(page, f"#answers button:has(b:text-is('{answer}'))")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def hold(page, key):
    for _ in range(4):
        page.keyboard.down(key)
        pause(page)
    page.keyboard.up(key)


def double_tap_across(page, first, second):
    """Two taps in one place, where the first has moved another button under the finger."""
    for selector in (first, second):
        page.locator(selector).first.dispatch_event("click", {"detail": 1})


def middle_of(page, selector):
    target = page.locator(selector).first
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_clicking_to_a_secret_and_back(visit, knuth):
    page, secret = visit(knuth), (2, 5, 2, 1)
    assert "694 secrets" in page.inner_text("#histogram")
    while (question := tuple(map(int, shown(page)))) != secret:
        choose(page, knuth.game.score(question, secret))
    assert len(played(page)) == 4
    choose(page, "4B0W")
    assert page.inner_text("#remark") == "Won in 5 questions."
    page.dblclick("#back")
    assert len(played(page)) == 3
    assert "2521" in page.locator("#secrets .code").all_text_contents()
    click(page, "#restart")
    assert page.inner_text("#left") == "1,296 secrets left"


def test_the_keyboard(visit, knuth):
    page = visit(knuth)
    press(page, "ArrowRight", "ArrowRight", "Enter", "ArrowDown", "Enter")
    assert played(page) == ["0B1W", "0B0W"]
    press(page, "Backspace")
    assert page.inner_text("#turn") == "Question 2"
    press(page, "Home")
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


def test_tapping_and_typing_marks(visit, crowded):
    game, page = crowded.game, visit(crowded)
    secret = game.text(list(game.rules.secrets)[700])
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


# The position is in the address.


@from_both
def test_reload_back_and_forward_keep_the_game(visit, knuth):
    page = visit(knuth)
    choose(page, "0B0W", "0B0W", "4B0W")
    page.reload()
    assert page.inner_text("#remark") == "Won in 3 questions."
    page.go_back()
    page.go_back()
    assert played(page) == ["0B0W"]
    assert page.url.endswith("#0011=0B0W")
    page.go_forward()
    assert played(page) == ["0B0W", "0B0W"]
    click(page, "#restart")
    page.reload()
    assert played(page) == []
    page.go_back()
    assert played(page) == ["0B0W", "0B0W"]


@from_both
def test_marks_outlast_a_reload_and_going_back(visit, words):
    page = visit(words)
    page.keyboard.type("bbbbb\nbgg")
    page.reload()
    assert (played(page), page.input_value("#marks")) == (["BBBBB"], "bgg")
    choose(page, "BGGGG")
    page.go_back()
    assert (played(page), page.input_value("#marks")) == (["BBBBB"], "BGGGG")
    page.go_forward()
    assert (played(page), page.input_value("#marks")) == (["BBBBB", "BGGGG"], "")


@pytest.mark.parametrize(
    "make",
    [
        lambda: solve(Game("black", 2, 4, symbols=HOSTILE)),
        lambda: solve(Game("classic", 2, 4, symbols=["#", "%", "é", "🔴"])),
        lambda: solve(Game("yes-no", 2, 3)),
        lambda: solve(Game("classic", 3, 3), "static"),
        lambda: solve(Game("black", 2, 4), "memory-one"),
        lambda: solve(Game("classic", 3, 4), after=[("001", "1B0W")]),
    ],
    ids=["markup", "signs", "yes-no", "static", "map", "position"],
)
def test_every_kind_of_strategy_has_addresses(visit, make):
    page = visit(make().strategy)
    for _ in range(2):
        click(page, "#answers button >> nth=0")
    before = page.inner_text("body")
    page.reload()
    assert len(played(page)) == 2
    assert page.inner_text("body") == before


@from_both
def test_a_damaged_address_is_followed_as_far_as_it_fits(visit, knuth):
    page = visit(knuth)
    url = page.url
    for address, rows in {
        "0011=0B0W&2234=0B": ["0B0W"],
        "0011=0B0W&0000=0B0W": ["0B0W"],
        "0011=4B0W&0011=4B0W": ["4B0W"],
        "0012=0B0W": [],
        "%E0%A4%A=<img src=x>": [],
    }.items():
        page.goto(f"{url}#{address}")
        assert played(page) == rows
        assert "another strategy" in page.inner_text("#notice")
    page.reload()
    assert page.is_visible("#notice")
    choose(page, "1B0W")
    assert page.url == f"{url}#0011=1B0W"
    assert not page.is_visible("#notice")


def test_an_address_from_another_position_is_not_followed(visit):
    game = Game("classic", 3, 4)
    one, other = (solve(game, after=[("001", a)], first="123") for a in ("1B0W", "0B1W"))
    page = visit(one.strategy)
    choose(page, "1B1W")
    visit(other.strategy, page.url.partition("#")[2])
    assert played(page) == []
    assert "This is the start" in page.inner_text("#notice")


def test_play_goes_on_where_the_browser_refuses_history(visit, knuth):
    page = visit(knuth)
    page.evaluate("""() => {
        history.pushState = history.replaceState = () => {
            throw new DOMException("too often", "SecurityError");
        };
    }""")
    choose(page, "0B0W", "1B0W")
    assert played(page) == ["0B0W", "1B0W"]


@pytest.mark.parametrize("way", ["#back", "#played button >> nth=1", "Backspace"])
def test_going_back_keeps_the_marks(visit, words, way):
    page = visit(words, "crane=BBBBB&fight=BGGGG")
    if way == "Backspace":
        press(page, way)
    else:
        click(page, way)
    assert page.input_value("#marks") == "BGGGG"
    assert page.get_by_label("i: green").is_visible()
    page.keyboard.type("bbbbb\n")
    assert played(page) == ["BBBBB", "BBBBB"]


def test_going_back_shows_the_pegs_that_were_chosen(visit, knuth):
    page = visit(knuth, "0011=1B2W")
    click(page, "#back")
    assert page.inner_text("#answers [aria-current] b") == "1B2W"


# Only what the player gives is recorded.


@from_both
@pytest.mark.parametrize("kind", ["knuth", "words"])
@pytest.mark.parametrize("way", ["touch", "mouse", "slow mouse"])
@pytest.mark.skipif(IN_FIREFOX, reason="Playwright can neither tap nor count clicks in Firefox")
def test_a_double_tap_answers_once(visit, request, kind, way):
    page = visit(request.getfixturevalue(kind))
    # Without the new row above them, the next answers come to lie under the finger.
    page.add_style_tag(content="#played { display: none } #remark { height: 3rem }")
    x, y = middle_of(page, "#answers button")
    if way == "touch":
        page.touchscreen.tap(x, y)
        page.clock.run_for(300)
        page.touchscreen.tap(x + 9, y + 9)
    else:
        page.mouse.click(x, y)
        page.clock.run_for(800 if way == "slow mouse" else 100)
        page.mouse.down(click_count=2)
        page.mouse.up(click_count=2)
    assert len(played(page)) == 1
    pause(page)
    page.mouse.click(x, y)
    assert len(played(page)) == 2


def test_a_double_tap_sets_no_tile_of_the_next_question(visit, words):
    page = visit(words, "crane=BBBBB")
    double_tap_across(page, "#played button", "#question button")
    assert (played(page), page.input_value("#marks")) == ([], "BBBBB")


@from_both
@pytest.mark.parametrize("key", ["Enter", "Space"])
def test_a_second_key_press_chooses_no_pegs(visit, knuth, key):
    page = visit(knuth)
    press(page, "ArrowRight", key, key)
    pause(page)
    press(page, key)
    assert played(page) == ["0B0W"]
    page.focus("#played button")
    press(page, key, key)
    assert played(page) == []


@from_both
def test_a_second_enter_gives_no_marks_and_undoes_no_win(visit, words):
    page = visit(words)
    for answers in (["BBBBB"], ["BBBBB", "GGGGG"]):
        page.keyboard.type(answers[-1] + "\n\n")
        pause(page)
        press(page, "Enter")
        assert played(page) == answers


@pytest.mark.parametrize("kind", ["knuth", "words"])
def test_a_held_key_moves_once(visit, request, kind):
    page = visit(request.getfixturevalue(kind))
    for rows in (1, 2):
        page.focus("#answers button")
        hold(page, "Enter")
        assert len(played(page)) == rows
    hold(page, "Backspace")
    assert len(played(page)) == 1
    page.focus("#back")
    hold(page, "Enter")
    assert played(page) == []


@from_both
def test_what_is_no_answer_is_not_recorded(visit, words):
    page = visit(words)
    for typed, said in {
        "": "Set the marks first",
        "slate": "A mark is G, Y or B",
        "abbbbb": "A mark is G, Y or B",
        "crane": "That is the guess itself",
        "gy": "2 marks, not 5",
        "bbbbbb": "6 marks, not 5",
    }.items():
        page.focus("#turn")
        page.keyboard.type(typed + "\n")
        assert played(page) == []
        assert said in page.inner_text("#outcome.fault")


def test_a_typed_question_in_digits_is_not_read_as_marks(visit):
    page = visit(solve(Game("wordle", 3, 3), first="000").strategy)
    page.keyboard.type("000\n")
    assert played(page) == []
    page.fill("#marks", "200")
    press(page, "Enter")
    assert played(page) == ["GBB"]


@from_both
def test_an_arrow_key_keeps_the_tiles(visit, words):
    page = visit(words)
    for arrow in ("ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"):
        for place in (2, 4):
            page.dblclick(f"#question button >> nth={place}")
        press(page, arrow, "Enter")
        assert played(page) == ["BBGBG"]
        press(page, "Home")


def test_tiles_are_set_by_keys(visit, words):
    page = visit(words)
    press(page, "ArrowRight", "ArrowLeft", "Space", "Space")
    press(page, "ArrowLeft", "ArrowLeft", "Space", "Space", "Enter")
    assert played(page) == ["BBGBG"]


def test_all_grey_on_purpose(visit, words):
    page = visit(words)
    click(page, "#grey")
    click(page, "#enter")
    click(page, "#grey")
    press(page, "Enter")
    assert played(page) == ["BBBBB", "BBBBB"]


def test_nothing_is_said_of_marks_before_any_are_set(visit, words):
    page = visit(words, "crane=BBGBG")
    assert page.inner_text("#outcome") == ""
    assert "BBBBB" not in page.inner_text("body")
    assert page.get_by_label("no mark").count() == 5


# Conflicts.


@from_both
def test_a_conflict_names_the_row_whose_other_answer_fits(visit, words):
    page = visit(words, "crane=BBBBB&fight=BBBBB")
    page.keyboard.type("gbbbb")
    assert "No word that is left gives GBBBB" in page.get_by_role("alert").last.inner_text()
    assert "missing from this page's list" in page.inner_text("#conflict")
    press(page, "Enter")
    assert played(page) == ["BBBBB", "BBBBB"]
    assert page.locator("#conflict button").count() == 1
    click(page, "#conflict button:has-text('Guess 2: BGGGG in place of BBBBB')")
    assert (played(page), page.input_value("#marks")) == (["BBBBB"], "BGGGG")
    assert not page.is_visible("#conflict")
    press(page, "Enter")
    assert played(page) == ["BBBBB", "BGGGG"]


def test_tapped_marks_are_a_conflict_only_once_entered(visit, words):
    page = visit(words, "crane=BBBBB")
    click(page, "#question button >> nth=0")
    assert not page.is_visible("#conflict")
    click(page, "#enter")
    assert "No change to just one earlier row" in page.inner_text("#conflict")
    click(page, "#question button >> nth=0")
    assert not page.is_visible("#conflict")


def test_a_conflict_in_pegs(visit, knuth):
    page = visit(knuth, "0011=0B0W&2234=0B0W")
    click(page, "#missing summary")
    assert page.locator("#impossible button").count() == 13
    click(page, "#impossible button:has-text('3B0W')")
    assert sorted(page.locator("#conflict button > :last-child").all_inner_texts()) == [
        "Question 1: 1B0W in place of 0B0W (or 0B1W)",
        "Question 2: 0B1W in place of 0B0W (or 1B0W)",
    ]
    assert "No secret that is left gives 3B0W" in page.inner_text("#conflict")
    click(page, "#conflict button:has-text('Question 1')")
    assert played(page) == []
    assert page.inner_text("#answers [aria-current] b") == "1B0W"


def test_a_double_tap_on_an_impossible_answer_leaves_its_conflict(visit, knuth):
    page = visit(knuth, "0011=0B0W&2234=0B0W")
    click(page, "#missing summary")
    double_tap_across(page, "#impossible button:has-text('0B1W')", "#answers button")
    assert played(page) == ["0B0W", "0B0W"]
    assert "gives 0B1W" in page.inner_text("#conflict")


def test_a_conflict_mentions_the_given_rows(visit):
    page = visit(solve(Game("black", 2, 3), after=[("00", "0B"), ("11", "0B")]).strategy)
    click(page, "#missing summary")
    click(page, "#impossible button:has-text('1B')")
    assert "A given row may also be wrong" in page.inner_text("#conflict")


@pytest.mark.parametrize(
    "game",
    [
        Game("classic", 3, 3),
        Game("classic", 2, 3, blanks=True),
        Game("black", 3, 3),
        Game("ab", 3, 4),
        Game("yes-no", 3, 3),
        Game("wordle", 3, 3),
    ],
    ids=str,
)
def test_the_page_scores_as_the_game_does(visit, game):
    page = visit(solve(game).strategy)
    codes = list(game.codes.pegs)
    scored = page.evaluate(
        "codes => codes.map((question) => codes.map((secret) => score(question, secret)))",
        [list(code) for code in codes],
    )
    assert scored == [[game.score(question, secret) for secret in codes] for question in codes]


# What the page says of the strategy and its answers.

RHYMES = Game("wordle", secrets=["fight", "light", "might", "night"], questions=["flown", "stare"])


@pytest.mark.parametrize(
    ("game", "kind", "after", "said"),
    [
        (
            RHYMES,
            "hard",
            ["stare=BYBBB"],
            ["Keeps to hard mode", "A P-strategy", "It starts"],
        ),
        (RHYMES, "any", ["stare=BYBBB"], ["Not for hard mode", "It starts"]),
        (Game("black", 2, 4), "memory-one", [], ["A memory-one map", "A P-strategy"]),
        (Game("classic", 3, 3), "static", [], ["A fixed list of 3 questions"]),
        (Game("classic", 3, 3), "consistent", [], ["A P-strategy"]),
    ],
)
def test_the_page_says_what_kind_of_strategy_it_has(visit, game, kind, after, said):
    page = visit(solve(game, kind, after=after).strategy)
    notes = page.locator("#notes li").all_inner_texts()
    assert len(notes) == len(said)
    assert all(map(str.startswith, notes, said))


@pytest.mark.parametrize(
    ("variant", "said"),
    [
        ("classic", "1B2W means 1 black peg"),
        ("black", "1B means 1 black peg"),
        ("yes-no", "no if none is"),
        ("wordle", "B is grey"),
    ],
)
def test_the_page_says_what_answers_mean(visit, variant, said):
    page = visit(solve(Game(variant, 3, 3)).strategy)
    assert said in page.inner_text("#legend")


def luminance(page, selector):
    """Of an element's background, as WCAG defines it."""
    color = page.locator(selector).first.evaluate("it => getComputedStyle(it).backgroundColor")
    channels = [int(part) / 255 for part in color.removeprefix("rgb(").rstrip(")").split(",")]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    red, green, blue = linear
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def test_black_and_white_pegs_stand_out_in_every_scheme(visit, knuth):
    page = visit(knuth)
    for scheme, forced in product(["light", "dark"], ["none", "active"]):
        page.emulate_media(color_scheme=scheme, forced_colors=forced)
        board = luminance(page, ".keys")
        black, white = luminance(page, ".keys .black"), luminance(page, ".keys .white")
        assert (board + 0.05) / (black + 0.05) >= 3
        assert (white + 0.05) / (board + 0.05) >= 3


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


@pytest.mark.parametrize("ending", ["identify", "guess"])
def test_a_table_in_its_own_words(visit, ending):
    markup, coat = HOSTILE[0], "a coat that is far too long for one line of a phone"
    table = {
        "hen": ["007", "no"],
        markup: ["1B2W", "no"],
        "newt": ["1B2W", "yes"],
        "eel": ["1B2W", "?"],
    }
    table["owl"] = ["007", "hoot"]
    guesses = dict.fromkeys(table, "no") if ending == "guess" else {}
    rows = {name: {"legs": legs, coat: own} | guesses for name, (legs, own) in table.items()}
    page = visit(solve(Game.from_table(rows, ending, exact=True), first="legs").strategy)
    assert page.locator("#question").text_content() == "legs"
    assert page.locator("#answers b").all_text_contents() == ["007", "1B2W"]
    page.locator("#answers button").nth(1).click()
    assert page.locator("#question").text_content() == coat
    assert page.locator("#secrets .name").all_text_contents() == [markup, "eel", "newt"]
    page.locator("#missing summary").dispatch_event("click")
    page.locator("#impossible button", has_text="hoot").dispatch_event("click")
    assert "Question 1: 007 in place of 1B2W" in page.locator("#conflict").text_content()
    page.locator("#answers button", has_text="no").dispatch_event("click")
    assert page.locator("#question").text_content() == markup
    remark = "This is the secret." if guesses else "Identified in 2 questions."
    assert page.locator("#remark").text_content() == remark


def browser_goes(page, steps):
    page.evaluate(
        """steps => new Promise((done) => {
            window.addEventListener("popstate", () => done(), { once: true });
            history.go(steps);
        })""",
        steps,
    )


def page_goes_back(page, selector, times=1):
    """All clicks come before the browser has followed the first."""
    pause(page)
    page.evaluate(
        """([selector, times]) => new Promise((done) => {
            window.addEventListener("popstate", () => awaited === null && done());
            for (let n = 0; n < times; n++) document.querySelector(selector).click();
        })""",
        [selector, times],
    )


@from_both
@pytest.mark.parametrize(
    ("selector", "times", "left"),
    [("#back", 1, 2), ("#back", 2, 1), ("#played li + li button", 1, 1)],
)
def test_the_browser_s_back_goes_on_from_the_page_s(visit, knuth, selector, times, left):
    page, answers = visit(knuth), ["0B0W", "1B0W", "1B0W"]
    choose(page, *answers)
    page_goes_back(page, selector, times)
    assert played(page) == answers[:left] and page.url.count("=") == left
    browser_goes(page, -1)
    assert played(page) == answers[: left - 1]
    browser_goes(page, 1)
    click(page, "#answers button >> nth=-1")
    browser_goes(page, -1)
    assert played(page) == answers[:left]


def test_going_back_from_a_shared_address_adds_no_entry(visit, knuth):
    page = visit(knuth, "0011=0B0W&2234=1B0W")
    entries = page.evaluate("history.length")
    click(page, "#back")
    assert page.url.endswith("#0011=0B0W") and page.evaluate("history.length") == entries


def test_typing_after_the_browser_s_back_replaces_the_marks(visit, words):
    page = visit(words)
    page.keyboard.type("bbbbb\n")
    browser_goes(page, -1)
    assert page.input_value("#marks") == "BBBBB"
    page.keyboard.type("gg")
    assert page.input_value("#marks") == "gg"


def test_no_word_breaks_in_the_rows_played(visit):
    asked, said = "Has it webbed feet on its hindlimbs", "only between the outermost of its toes"
    rows = {"frog": {asked: said}, "cat": {asked: "no"}}
    page = visit(solve(Game.from_table(rows)).strategy)
    choose(page, said)
    broken = page.evaluate("""() => [...document.querySelectorAll("#played span")].flatMap((span) =>
        [...span.textContent.matchAll(/\\S+/g)].filter((word) => {
            const range = new Range();
            range.setStart(span.firstChild, word.index);
            range.setEnd(span.firstChild, word.index + word[0].length);
            return range.getClientRects().length > 1;
        }))""")
    assert broken == [] and played(page) == [said]


def test_numbers_are_in_their_order(visit):
    sizes = {"coin 10": 10, "coin 2": 2, "coin 1": -1, "coin 9": 100}
    page = visit(solve(Game.from_function(sizes, ["grams"], lambda _, s: sizes[s])).strategy)
    assert page.locator("#answers b").all_text_contents() == ["-1", "2", "10", "100"]
    assert page.locator("#secrets .name").all_text_contents() == [
        f"coin {n}" for n in (1, 2, 9, 10)
    ]


def test_secrets_that_are_alike_all_count(visit):
    legs = {"hen": 2, "emu": 2, "owl": 2, "cat": 4}
    page = visit(solve(Game.from_function(legs, ["legs"], lambda _, s: legs[s])).strategy)
    assert page.inner_text("#summary").startswith("4 secrets, at most 1 question")
    assert page.inner_text("#left") == "4 secrets left" and "4 secrets" in page.inner_text(
        "#histogram"
    )
    choose(page, "2")
    assert page.inner_text("#question") == "hen or emu or owl"
    assert page.inner_text("#left") == "3 secrets left"


def test_the_histogram_goes_by_the_weights_of_the_mean(visit):
    game = Game("wordle", weights={"light": 90, "night": 9, "might": 1})
    page = visit(solve(game, objective="average").strategy)
    assert "1.110 on average" in page.inner_text("#summary")
    assert page.locator("#histogram td:nth-child(3)").all_text_contents() == ["90%", "9%", "1%"]
    widths = page.locator(".bar").evaluate_all("bars => bars.map((bar) => bar.style.width)")
    assert widths[:2] == ["100%", "10%"]


def test_the_histogram_counts_no_secret_twice(visit):
    table = {
        "ash": {"bark": "smooth/rough", "leaf": "long"},
        "oak": {"bark": "rough", "leaf": "round"},
        "fir": {"bark": "scaly", "leaf": "long"},
        "cost": {"bark": 1, "leaf": 9},
    }
    page = visit(solve(Game.from_table(table, or_="/", costs="cost"), objective="average").strategy)
    rows = [row.split() for row in page.locator("#histogram tr").all_inner_texts()]
    assert rows == [["1", "question:", "50%"], ["2", "questions:", "50%"]]


def test_a_key_is_walked_to_its_goals_and_printed_as_steps(visit):
    table = {
        "a": {"<b>": "x/y", "scan": "1", "goal": HOSTILE[0]},
        "b": {"<b>": "y", "scan": "2", "goal": "two"},
        "c": {"<b>": "z", "scan": "2", "goal": "three"},
        "cost": {"<b>": 1, "scan": 2.5, "goal": ""},
    }
    game = Game.from_table(table, goal="goal", or_="/", costs="cost")
    page = visit(solve(game, objective="average").strategy)
    assert "a cost of at most 3.5 and 2.250 on average" in page.inner_text("#summary")
    assert not page.is_visible("#paper")
    page.get_by_role("button", name="z three").tap()
    assert page.inner_text("#turn") == "The goal" and page.inner_text("#question") == "three"
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    steps = [step.split("\n") for step in page.locator(".step").all_inner_texts()]
    assert steps == [
        ["1.", "<b> (cost 1)", "x", HOSTILE[0], "y", "go to 2", "z", "three"],
        ["2.", "scan (cost 2.5)", "1", HOSTILE[0], "2", "two"],
    ]
    assert not page.is_visible("main")
