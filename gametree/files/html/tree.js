// The strategy as a tree of nodes, and the address of each node.

const data = JSON.parse(document.getElementById("data").textContent);
const terms = data.terms;

// A node is a question as it is asked in play, and `answer` is the one that leads to it.
// The winning answer leads to a node of its own, which is `won`. Without guesses, the last answer
// leads to the secret itself, and no question is added.
function buildTree() {
  const nodes = [];
  for (const [parent, answer, count, wins, question, weight] of data.nodes) {
    const above = nodes[parent]; // Each node comes after its parent.
    const won = Boolean(wins) && !data.guesses;
    const depth = (above?.depth ?? 0) + (won ? 0 : 1);
    const node = { above, answer, count, wins, won, question, depth, below: [] };
    // Only without guesses can several secrets end together.
    if (wins) node.secrets = won ? count : 1;
    if (wins) node.weight = weight ?? node.secrets;
    above?.below.push(node);
    nodes.push(node);
  }
  for (const above of nodes.filter((node) => node.wins && !node.won)) {
    const { question, depth } = above;
    const win = { above, answer: data.win, count: 1, won: true, question, depth, below: [] };
    above.below.push({ ...win, secrets: 1, weight: above.weight });
  }
  return nodes[0];
}

const root = buildTree();

function follow(node, answer) {
  return node.below.find((next) => next.answer === answer);
}

// The rows that lead to a node, from the first: the node that asked, and the answer that it got.
function rowsTo(end) {
  const rows = [];
  for (let node = end; node.above; node = node.above) {
    rows.unshift({ node: node.above, answer: node.answer });
  }
  return rows;
}

// One node for each secret that is left: the one that asks it.
function winsBelow(top) {
  const found = [];
  const pending = [top];
  while (pending.length) {
    const node = pending.pop();
    if (node.wins) found.push(node);
    pending.push(...node.below);
  }
  return found;
}

function namesOf(code) {
  return data.spellings[code.join()] ?? code.map((color) => data.symbols[color]);
}

function codeText(code) {
  const separator = data.symbols.some((symbol) => [...symbol].length > 1) ? " " : "";
  return namesOf(code).join(separator);
}

// An address reads as "salet=BYBBB&courd=BBBBB". It has the questions and the given rows too,
// so that another strategy's page does not take the answers for answers to its own questions.
function addressOf(node) {
  if (node === root) return "";
  const played = rowsTo(node).map((row) => [row.node.question, row.answer]);
  const rows = [...data.after, ...played].map(([code, answer]) => [codeText(code), answer]);
  return new URLSearchParams(rows).toString();
}

// The node that an address leads to. If only its first rows fit, `whole` is false.
function readAddress(address) {
  const rows = [...new URLSearchParams(address)];
  if (!rows.length) return { node: root, whole: true };
  const sameStart = data.after.every(
    ([code, answer], index) => rows[index]?.[0] === codeText(code) && rows[index][1] === answer,
  );
  if (!sameStart) return { node: root, whole: false };
  let node = root;
  for (const [question, answer] of rows.slice(data.after.length)) {
    const next = question === codeText(node.question) && follow(node, answer);
    if (!next) return { node, whole: false };
    node = next;
  }
  return { node, whole: true };
}
