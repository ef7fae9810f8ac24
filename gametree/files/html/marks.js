// Entering Wordle's marks. The text field holds them, and the tiles show what it holds.

const SIGNS = { G: "G2🟩🟧", Y: "Y1🟨🟦🟪", B: "B0X-–—._·⬛⬜" };
const MARK_NAMES = { G: "green", Y: "yellow", B: "grey" };
const NEXT_MARK = { B: "Y", Y: "G", G: "B" };

function markOf(sign) {
  return Object.keys(SIGNS).find((mark) => [...SIGNS[mark]].includes(sign));
}

// The marks in the field, and unless they are a whole answer, the `fault` to tell the player.
function readMarks() {
  const text = byId("marks").value.replace(/[\s,\ufe0f]/g, "").toUpperCase();
  const marks = [...text].map(markOf);
  const length = current.question.length;
  // A question such as 00120 would read as marks, but G, Y and B always mean marks.
  if (text === namesOf(current.question).join("").toUpperCase() && /[^GYB]/.test(text)) {
    return { marks: [], fault: `That is the ${terms.question} itself. A mark is G, Y or B.` };
  }
  if (marks.includes(undefined)) return { marks: [], fault: "A mark is G, Y or B." };
  if (!marks.length) return { marks, fault: "Set the marks first, or choose All grey." };
  if (marks.length !== length) {
    return { marks, fault: `That is ${counted(marks.length, "mark")}, not ${length}.` };
  }
  return { marks };
}

function outcomeOf(answer) {
  const next = follow(current, answer);
  if (!next) return `${answer} leaves no ${terms.secret}.`;
  return next.won ? `${answer} wins.` : `${answer} leaves ${counted(next.count, terms.secret)}.`;
}

function showMarks() {
  const { marks, fault } = readMarks();
  tileButtons().forEach((tile, place) => {
    paint(tile, data.tiles[marks[place]]);
    const name = MARK_NAMES[marks[place]] ?? "no mark";
    tile.setAttribute("aria-label", `${tile.textContent}: ${name}`);
  });
  const outcome = fault ?? outcomeOf(marks.join(""));
  byId("outcome").textContent = byId("marks").value ? outcome : "";
  byId("outcome").className = "note";
  clearConflict();
}

function setMarks(text) {
  byId("marks").value = text;
  showMarks();
  keepDraft(text);
}

// The first tap also makes the other tiles grey, so that only yellows and greens need tapping.
function changeMark(place) {
  const { marks } = readMarks();
  const row = current.question.map((_, index) => marks[index] ?? "B");
  row[place] = NEXT_MARK[row[place]];
  setMarks(row.join(""));
}

function tiles(code) {
  const buttons = namesOf(code).map((name, place) => {
    const tile = button(() => changeMark(place), name);
    tile.className = "peg tile";
    return tile;
  });
  return element("span", "marking", ...buttons);
}

function tileButtons() {
  return [...byId("question").querySelectorAll("button")];
}

function setAllGrey() {
  setMarks("B".repeat(current.question.length));
  byId("enter").focus();
}

// Typed marks are finished once there are enough, so their conflict shows at once.
// Tiles pass through impossible marks while they are tapped, so theirs waits for Enter.
function onMarksTyped() {
  showMarks();
  keepDraft(byId("marks").value);
  const { marks, fault } = readMarks();
  if (!fault && !follow(current, marks.join(""))) showConflict(marks.join(""));
}

function enterMarks() {
  const { marks, fault } = readMarks();
  if (fault) {
    byId("outcome").textContent = fault;
    byId("outcome").className = "fault";
    return;
  }
  const next = follow(current, marks.join(""));
  if (next) go(next);
  else showConflict(marks.join(""));
}
