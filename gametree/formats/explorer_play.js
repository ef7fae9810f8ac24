"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const MOST_LISTED = 48, MOST_SHORTCUTS = 6;
const terms = data.terms;

// Each node comes after its parent.
const nodes = [];
for (const [parent, answer, count, wins, question] of data.nodes) {
  const above = nodes[parent];
  const node = { above, answer, count, wins, question, below: [], depth: above ? above.depth + 1 : 1 };
  above?.below.push(node);
  nodes.push(node);
}
// The winning answer leads to an end of its own.
for (const node of nodes.filter((node) => node.wins))
  node.below.push({ ...node, above: node, answer: data.win, count: 1, wins: false, won: true, below: [] });
let current = nodes[0];

const plural = (noun) => noun + (noun.endsWith("s") ? "es" : "s");
const counted = (number, noun) => `${number.toLocaleString("en")} ${number === 1 ? noun : plural(noun)}`;
const nameAt = (code, place) => data.spellings[code.join()]?.[place] ?? data.symbols[code[place]];

// Text is only ever added as text, never as markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// With marks, a code that has its answer is a row of tiles.
function pegs(code, answer) {
  return element("span", "code", ...code.map((color, place) => {
    const peg = element("span", data.paints ? "peg" : "peg tile", nameAt(code, place));
    const paint = data.paints?.[color] ?? data.tiles?.[answer?.[place]];
    if (paint) [peg.style.background, peg.style.color] = paint;
    return peg;
  }));
}

function keyPegs(answer) {
  const keys = element("span", "keys");
  const [, black = 0, white = 0] = answer.match(/^(\d+)B(?:(\d+)W)?$/) ?? [];
  for (let i = 0; i < Number(black) + Number(white); i++)
    keys.appendChild(element("i")).style.background = i < black ? "#000" : "#fff";
  return keys;
}

function winsBelow(top) {
  const found = [];
  for (const pending = [top]; pending.length; ) {
    const node = pending.pop();
    if (node.wins) found.push(node);
    pending.push(...node.below);
  }
  return found;
}

const worstOf = (wins) => wins.reduce((most, node) => Math.max(most, node.depth), 0);

function button(target, ...children) {
  const made = element("button", "", ...children);
  made.onclick = () => go(target);
  return made;
}

function showPlayed() {
  const rows = [];
  for (let node = current; node.above; node = node.above)
    rows.unshift(button(node.above, `${node.above.depth}.`, pegs(node.above.question, node.answer), node.answer));
  const given = data.after.map(([code, answer]) => element("div", "given", "given", pegs(code, answer), answer));
  byId("played").replaceChildren(...[...given, ...rows].map((row) => element("li", "", row)));
}

function showHistogram(wins) {
  const counts = [];
  for (const node of wins) counts[node.depth] = (counts[node.depth] ?? 0) + 1;
  const most = Math.max(...Object.values(counts));
  const rows = Object.entries(counts).map(([depth, count]) => {
    const bar = element("div", "bar");
    bar.style.width = `${(100 * count) / most}%`;
    const cells = [element("th", "", `${counted(Number(depth), terms.question)}:`), element("td", "", counted(count, terms.secret))];
    return element("tr", "", ...cells, element("td", "", bar));
  });
  byId("histogram").replaceChildren(...rows);
}

// Wordle's marks are too many for a button each. The text field holds them, and the tiles show it.
const SIGNS = { G: "G2🟩🟧", Y: "Y1🟨🟦", B: "B0X-._⬛⬜" };
const MARK_NAMES = { G: "green", Y: "yellow", B: "grey" };
const NEXT_MARK = { B: "Y", Y: "G", G: "B" };
const markOf = (sign) => Object.keys(SIGNS).find((mark) => [...SIGNS[mark]].includes(sign.toUpperCase()));
const typedMarks = () => [...byId("marks").value.replace(/[\s,\ufe0f]/g, "")].map(markOf);
const shownMarks = () => current.question.map((_, place) => typedMarks()[place] ?? "B");

// The node that the marks lead to, if there is one, and what to say of them.
function readMarks() {
  const typed = typedMarks(), length = current.question.length;
  if (typed.includes(undefined)) return [null, "A mark is G, Y or B."];
  if (typed.length && typed.length !== length) return [null, `That is ${counted(typed.length, "mark")}, not ${length}.`];
  const answer = shownMarks().join(""), node = current.below.find((node) => node.answer === answer);
  if (!node) return [null, `No ${terms.secret} that is left gives ${answer}.`];
  return [node, node.won ? `${answer} wins.` : `${answer} leaves ${counted(node.count, terms.secret)}.`];
}

function showMarks() {
  const marks = shownMarks(), [node, outcome] = readMarks();
  byId("question").querySelectorAll("button").forEach((tile, place) => {
    [tile.style.background, tile.style.color] = data.tiles[marks[place]];
    tile.ariaLabel = `${tile.textContent}: ${MARK_NAMES[marks[place]]}`;
  });
  byId("outcome").textContent = outcome;
  byId("enter").disabled = !node;
}

function tiles(code) {
  return element("span", "marking", ...code.map((_, place) => {
    const tile = element("button", "peg tile", nameAt(code, place));
    tile.onclick = () => {
      const marks = shownMarks();
      marks[place] = NEXT_MARK[marks[place]];
      byId("marks").value = marks.join("");
      showMarks();
    };
    return tile;
  }));
}

function enterMarks() {
  const [node] = readMarks();
  if (node) go(node);
}

// Those that get a button.
function offered() {
  if (!data.tiles || current.below.length <= MOST_SHORTCUTS) return current.below;
  const win = current.below.filter((node) => node.won), others = current.below.filter((node) => !node.won);
  return [...others.sort((a, b) => b.count - a.count).slice(0, MOST_SHORTCUTS - win.length), ...win];
}

function show() {
  const won = Boolean(current.won), wins = won ? [current] : winsBelow(current);
  const more = worstOf(wins) - current.depth + 1, marking = Boolean(data.tiles) && !won;
  showPlayed();
  showHistogram(wins);
  byId("back").disabled = byId("restart").disabled = !current.above;
  byId("turn").textContent = won ? "The secret" : `${terms.question[0].toUpperCase()}${terms.question.slice(1)} ${current.depth}`;
  byId("question").replaceChildren(marking ? tiles(current.question) : pegs(current.question, won ? data.win : null));
  byId("remark").textContent = current.count === 1 && current.wins ? "This is the secret."
    : `This ${current.wins ? "may be" : "cannot be"} the secret. ` +
      `The win takes at most ${counted(more, terms.question)}, this one included.`;
  if (won) byId("remark").textContent = `Won in ${counted(current.depth, terms.question)}.`;
  byId("prompt").hidden = won;
  byId("marking").hidden = byId("shortcuts").hidden = !marking;
  byId("shortcuts").textContent = offered().length < current.below.length
    ? `The commonest of ${current.below.length} answers` : "The possible answers";
  byId("marks").value = "";
  if (marking) showMarks();
  byId("answers").replaceChildren(...offered().map((node) => button(
    node, data.tiles ? pegs(current.question, node.answer) : keyPegs(node.answer), element("b", "", node.answer),
    element("span", "note", node.won ? "wins" : `${node.count.toLocaleString("en")} left`))));
  byId("left").textContent = `${counted(current.count, terms.secret)} left`;
  const listed = wins.length > MOST_LISTED ? [] : wins.map((node) => node.question);
  listed.sort((a, b) => a.map((color, peg) => color - b[peg]).find(Boolean) ?? 0);
  byId("secrets").replaceChildren(...listed.map((code) => pegs(code)), listed.length ? "" : 
    element("span", "note", `They are listed here once ${MOST_LISTED} or fewer are left.`));
}

function go(node) {
  const from = current, typing = document.activeElement === byId("marks");
  current = node ?? current;
  show();
  // Only a player who types gets the text field, which would bring up a phone's keyboard.
  const answer = byId("answers").children[Math.max(0, offered().indexOf(from))];
  const start = data.tiles ? (typing ? byId("marks") : byId("question").querySelector("button")) : answer;
  (current.won ? byId("back") : start).focus({ preventScroll: true });
  byId("turn").scrollIntoView({ block: "nearest" });
}

byId("back").onclick = () => go(current.above);
byId("restart").onclick = () => go(nodes[0]);
byId("marks").oninput = showMarks;
byId("marking").onsubmit = (event) => {
  event.preventDefault();
  enterMarks();
};
document.onkeydown = (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (!byId("marking").hidden) {
    const field = byId("marks"), typing = event.target === field;
    if (!typing && markOf(event.key)) field.value = "";
    if (markOf(event.key) || (field.value && event.key === "Backspace")) return field.focus();
    if (typing && (field.value || event.repeat)) return;
    if (event.key === "Enter" && (event.target === document.body || byId("question").contains(event.target))) {
      event.preventDefault();
      return enterMarks();
    }
  }
  const answers = [...byId("answers").children];
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (step && answers.length) {
    const index = answers.indexOf(document.activeElement);
    answers.at(index < 0 ? 0 : (index + step) % answers.length).focus();
  } else if (event.key === "Backspace") go(current.above);
  else if (event.key === "Home") go(nodes[0]);
  else return;
  event.preventDefault();
};

const all = winsBelow(nodes[0]), total = all.reduce((sum, node) => sum + node.depth, 0);
document.title = byId("title").textContent = `A strategy for ${data.title}`;
byId("summary").textContent = `${counted(all.length, terms.secret)}, at most ` +
  `${counted(worstOf(all), terms.question)}, ${(total / all.length).toFixed(3)} on average`;
show();
