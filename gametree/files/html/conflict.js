// An answer that no secret gives, and the earlier rows that may be the mistaken one.

const MOST_NAMED = 3; // Of a row's further answers that would fit.

// score and marksFor follow model/feedback.py.
function score(question, secret) {
  if (data.table) return data.table.answers[question.join()][data.table.places[secret.join()]];
  const marks = marksFor(question, secret);
  if (data.feedback === "marks") return marks.join("");
  const black = marks.filter((mark) => mark === "G").length;
  const white = marks.filter((mark) => mark === "Y").length;
  if (black === question.length) return data.win;
  if (data.feedback === "yes-no") return black ? "yes" : "no";
  return data.feedback === "black-white" ? `${black}B${white}W` : `${black}B`;
}

function marksFor(question, secret) {
  const unmatched = secret.filter((color, place) => color !== question[place]);
  return question.map((color, place) => {
    if (color === secret[place]) return "G";
    const index = unmatched.indexOf(color);
    if (index < 0) return "B";
    unmatched.splice(index, 1);
    return "Y";
  });
}

// How many marks or pegs it takes to turn one answer into another.
function slipSize(answer, other) {
  if (data.tiles) return [...answer].filter((mark, place) => mark !== other[place]).length;
  const [from, to] = [pegCounts(answer), pegCounts(other)];
  if (!from) return 1;
  return Math.max(Math.abs(from.black - to.black), Math.abs(from.white - to.white));
}

// Each other answer to one earlier row with which some secrets fit all rows, the new one included.
// The smallest slips come first, and among them those that leave the most secrets.
function corrections(node, answer) {
  const rows = rowsTo(node);
  const found = new Map();
  for (const { question: secret } of winsBelow(root)) {
    if (score(node.question, secret) !== answer) continue;
    const misfits = rows.filter((row) => score(row.node.question, secret) !== row.answer);
    if (misfits.length !== 1) continue;
    const [row] = misfits;
    const other = score(row.node.question, secret);
    if (other === data.win) continue; // That game would have ended there.
    const key = `${row.node.depth} ${other}`;
    if (!found.has(key)) {
      found.set(key, { row, other, slip: slipSize(row.answer, other), count: 0 });
    }
    found.get(key).count += 1;
  }
  return [...found.values()].sort((a, b) => a.slip - b.slip || b.count - a.count);
}

// It goes back to the row and proposes its likeliest other answer, for the player to confirm.
function correctionButton([{ row, other }, ...further]) {
  const names = further.slice(0, MOST_NAMED).map((correction) => correction.other);
  if (further.length > MOST_NAMED) names.push(`${further.length - MOST_NAMED} more`);
  const more = names.length ? ` (or ${names.join(", ")})` : "";
  const text = `${turnName(row.node)}: ${other} in place of ${row.answer}${more}`;
  const picture = pegs(row.node.question, other);
  return button(() => go(row.node, other), picture, element("span", "", text));
}

function adviceOn(node, hasCorrections) {
  if (hasCorrections) return "Check this answer. If it is right, an earlier one may be wrong:";
  if (node === root) return "Check this answer.";
  return "Check this answer. No change to just one earlier row would make it fit.";
}

// Causes that the page cannot test, since it holds only the secrets that the strategy wins.
function otherCauses() {
  const causes = [];
  if (data.after.length) causes.push("A given row may also be wrong.");
  if (data.listed) causes.push(`The ${terms.secret} may also be missing from this page's list.`);
  return causes.map((cause) => element("p", "note", cause));
}

function showConflict(answer) {
  const byRow = new Map();
  for (const correction of corrections(current, answer)) {
    if (!byRow.has(correction.row)) byRow.set(correction.row, []);
    byRow.get(correction.row).push(correction);
  }
  ignoreSecondPress();
  byId("outcome").textContent = "";
  byId("conflict").replaceChildren(
    element("b", "", `No ${terms.secret} that is left gives ${answer}.`),
    element("p", "", adviceOn(current, byRow.size > 0)),
    ...[...byRow.values()].map(correctionButton),
    ...otherCauses(),
  );
  byId("conflict").scrollIntoView({ block: "nearest" });
}

function clearConflict() {
  byId("conflict").replaceChildren();
}

// Without tiles, only possible answers are on offer. The rest are folded away, and lead to a conflict.
function showImpossibleAnswers(node) {
  const all = new Set(data.table?.answers[node.question.join()] ?? data.answers);
  const inOrder = data.table?.order.filter((answer) => all.has(answer)) ?? [...all];
  const answers = inOrder.filter((answer) => !follow(node, answer));
  const buttons = answers.map((answer) =>
    button(() => showConflict(answer), keyPegs(answer), element("b", "", answer)),
  );
  byId("impossible").replaceChildren(...buttons);
  byId("missing").hidden = !answers.length;
  byId("missing").open = false;
}
