// Draws the position. Text is only ever added as text, never as markup.

const MOST_LISTED = 48;
const MOST_SHORTCUTS = 6;

function byId(id) {
  return document.getElementById(id);
}

function counted(number, noun) {
  const plural = noun + (noun.endsWith("s") ? "es" : "s");
  return `${number.toLocaleString("en")} ${number === 1 ? noun : plural}`;
}

function turnName(node) {
  return `${terms.question[0].toUpperCase()}${terms.question.slice(1)} ${node.depth}`;
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(action, ...children) {
  const made = element("button", "", ...children);
  made.type = "button";
  made.onclick = action;
  return made;
}

function paint(target, [fill, ink] = ["", ""]) {
  target.style.background = fill;
  target.style.color = ink;
}

// With marks, a code that has its answer is a row of tiles.
function pegs(code, answer) {
  if (data.names) return element("span", "name", codeText(code));
  const drawn = namesOf(code).map((name, place) => {
    const peg = element("span", data.paints ? "peg" : "peg tile", name);
    paint(peg, data.paints?.[code[place]] ?? data.tiles?.[answer?.[place]]);
    return peg;
  });
  return element("span", "code", ...drawn);
}

// Null for an answer that does not count pegs.
function pegCounts(answer) {
  const match = data.feedback && answer.match(/^(\d+)B(?:(\d+)W)?$/);
  return match && { black: Number(match[1]), white: Number(match[2] ?? 0) };
}

function keyPegs(answer) {
  const counts = pegCounts(answer);
  if (!counts) return "";
  const colors = [...Array(counts.black).fill("black"), ...Array(counts.white).fill("white")];
  return element("span", "keys", ...colors.map((color) => element("i", color)));
}

function worstOf(wins) {
  return wins.reduce((most, node) => Math.max(most, node.depth), 0);
}

function showHeading() {
  const wins = winsBelow(root);
  document.title = data.title;
  byId("title").textContent = data.title;
  byId("summary").textContent =
    `${counted(root.count, terms.secret)}, at most ${counted(worstOf(wins), terms.question)}, ` +
    `${data.cost ? `a cost of at most ${data.cost} and ` : ""}${data.mean} on average`;
  byId("notes").replaceChildren(...data.notes.map((note) => element("li", "", note)));
  byId("legend").textContent = data.legend;
  byId("keys").textContent = data.tiles
    ? "Keys: Enter answers, Backspace erases or goes back, Home starts again. " +
      "Left and Right choose a tile, and Space changes it."
    : "Keys: arrows choose, Enter answers, Backspace goes back, Home starts again.";
}

function rowParts(label, code, answer) {
  return [element("span", "label", label), pegs(code, answer), element("span", "answer", answer)];
}

function showPlayed(position) {
  const given = data.after.map(([code, answer]) =>
    element("div", "given", ...rowParts("given", code, answer)),
  );
  const played = rowsTo(position).map(({ node, answer }) =>
    button(() => go(node), ...rowParts(`${node.depth}.`, node.question, answer)),
  );
  byId("played").replaceChildren(...[...given, ...played].map((row) => element("li", "", row)));
}

function remarkOn(node, wins) {
  if (node.won && !data.guesses) return `Identified in ${counted(node.depth, terms.question)}.`;
  if (node.won) return `Won in ${counted(node.depth, terms.question)}.`;
  if (node.count === 1 && node.wins) return "This is the secret.";
  const most = counted(worstOf(wins) - node.depth + 1, terms.question);
  if (!data.guesses) return `It takes at most ${most} from here, this one included.`;
  const chance = node.wins ? "may be" : "cannot be";
  return `This ${chance} the secret. The win takes at most ${most}, this one included.`;
}

// Wordle's marks are too many for a button each, so only the commonest and the win get one.
function offered(node) {
  if (!data.tiles || node.below.length <= MOST_SHORTCUTS) return node.below;
  const win = node.below.filter((next) => next.won);
  const others = node.below.filter((next) => !next.won).sort((a, b) => b.count - a.count);
  return [...others.slice(0, MOST_SHORTCUTS - win.length), ...win];
}

function showAnswers(node, chosen) {
  const buttons = offered(node).map((next) => {
    const picture = data.tiles ? pegs(node.question, next.answer) : keyPegs(next.answer);
    const left = `${next.count.toLocaleString("en")} left`;
    const end = data.guesses ? "wins" : codeText(next.question);
    const result = element("span", "note", next.won ? end : left);
    const made = button(() => go(next), picture, element("b", "", next.answer), result);
    if (!data.tiles && next.answer === chosen) made.setAttribute("aria-current", "true");
    return made;
  });
  byId("answers").replaceChildren(...buttons);
  byId("shortcuts").textContent =
    buttons.length < node.below.length
      ? `The commonest of ${node.below.length} answers`
      : "The possible answers";
}

function sumOf(nodes, key) {
  return nodes.reduce((sum, node) => sum + node[key], 0);
}

function chanceText(chance) {
  if (chance > 0 && chance < 0.001) return "<0.1%";
  if (chance > 0.999 && chance < 1) return ">99.9%";
  return `${Number((100 * chance).toFixed(1))}%`;
}

// With weights, a bar is the chance of its length. Where no weight is left, secrets count alike.
// A secret with several answers has several ends, so such a key's bars have no count of secrets.
function showHistogram(wins) {
  const byDepth = {};
  for (const node of wins) (byDepth[node.depth] ??= []).push(node);
  const weighted = data.weighted && sumOf(wins, "weight") > 0;
  const sizeOf = (nodes) => sumOf(nodes, weighted ? "weight" : "secrets");
  const most = Math.max(...Object.values(byDepth).map(sizeOf));
  const rows = Object.entries(byDepth).map(([depth, nodes]) => {
    const bar = element("div", "bar");
    bar.style.width = `${(100 * sizeOf(nodes)) / most}%`;
    const length = element("th", "", `${counted(Number(depth), terms.question)}:`);
    const count = data.several ? [] : [counted(sumOf(nodes, "secrets"), terms.secret)];
    const chance = weighted ? [chanceText(sizeOf(nodes) / sizeOf(wins))] : [];
    const cells = [...count, ...chance, bar];
    return element("tr", "", length, ...cells.map((cell) => element("td", "", cell)));
  });
  byId("histogram").replaceChildren(...rows);
  byId("lengths").textContent = `Length of the whole game${weighted ? ", by chance" : ""}`;
}

function compareCodes(one, other) {
  const place = one.findIndex((color, index) => color !== other[index]);
  return place < 0 ? 0 : one[place] - other[place];
}

// Several ends of a key may name the same goals.
function showSecrets(node, wins) {
  byId("left").textContent = `${counted(node.count, terms.secret)} left`;
  const named = new Map(wins.map((end) => [end.question.join(), end.question]));
  if (named.size > MOST_LISTED) {
    const note = `They are listed here once ${MOST_LISTED} or fewer are left.`;
    byId("secrets").replaceChildren(element("span", "note", note));
    return;
  }
  const codes = [...named.values()].sort(compareCodes);
  byId("secrets").replaceChildren(...codes.map((code) => pegs(code)));
}

// `draft` is an answer to show as set or chosen, which the player has yet to confirm.
function showPosition(node, draft) {
  const wins = node.won ? [node] : winsBelow(node);
  const marking = Boolean(data.tiles) && !node.won;
  const question = marking ? tiles(node.question) : pegs(node.question, node.won ? data.win : null);
  byId("back").disabled = node === root;
  byId("restart").disabled = node === root;
  byId("turn").textContent = node.won ? `The ${data.sought}` : turnName(node);
  byId("question").replaceChildren(question);
  byId("remark").textContent = remarkOn(node, wins);
  byId("answering").hidden = Boolean(node.won);
  byId("marking").hidden = !marking;
  byId("shortcuts").hidden = !marking;
  byId("marks").value = marking ? draft : "";
  clearConflict();
  if (marking) showMarks();
  showPlayed(node);
  showAnswers(node, draft);
  showImpossibleAnswers(node);
  showHistogram(wins);
  showSecrets(node, wins);
}
