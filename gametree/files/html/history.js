// The browser's history. It has an entry for each position on the way to the current one, so the
// browser's Back and the page's own lead to the same place.

const MOST_WAIT_MILLISECONDS = 1000;

// The entry that the browser is at. So many of those before it are the positions that lead to it.
let entry = { node: root, behind: 0 };
// While the browser is on its way to an earlier entry, the timer that gives up on that.
let awaited = null;
let currentDraft = "";

// Going back must not scroll the page's Back button away from under the finger.
history.scrollRestoration = "manual";

// Browsers refuse to write history in some frames, or too often. Play must go on regardless.
function writeEntry(method, node, behind, draft) {
  const page = location.href.split("#")[0];
  const address = addressOf(node);
  try {
    history[method]({ address, behind, draft }, "", address ? `${page}#${address}` : page);
    entry = { node, behind };
  } catch (error) {
    if (error.name !== "SecurityError") throw error;
    entry = { node, behind: 0 };
  }
}

// An answer that is not yet confirmed is kept in the history entry, which outlasts a reload.
function keepDraft(draft) {
  currentDraft = draft;
  followInHistory();
}

// Takes the browser back to the last position on the way to the current one, and on from there.
function followInHistory() {
  if (awaited !== null) return;
  const way = [...rowsTo(current).map((row) => row.node), current];
  let [shared, steps] = [entry.node, 0];
  while (!way.includes(shared)) [shared, steps] = [shared.above, steps + 1];
  if (steps && entry.behind) {
    // A browser drops its oldest entries, and then stays where it is without a word.
    awaited = setTimeout(() => arriveAt({ node: entry.node, behind: 0 }), MOST_WAIT_MILLISECONDS);
    history.go(-Math.min(steps, entry.behind));
    return;
  }
  const ahead = way.slice(way.indexOf(shared));
  ahead.forEach((node, index) => {
    const draft = ahead[index + 1]?.answer ?? currentDraft;
    if (index) writeEntry("pushState", node, entry.behind + 1, draft);
    else writeEntry("replaceState", node, entry.behind, draft);
  });
}

function arriveAt(reached) {
  clearTimeout(awaited);
  [entry, awaited] = [reached, null];
  followInHistory();
}

// A new game comes after the old one, to which the browser's Back then returns.
function startHistoryAnew() {
  if (awaited === null) writeEntry("pushState", root, 0, "");
}

// The entry in the address bar. `draft` is undefined unless this page has written the entry.
function readEntry() {
  const { node, whole } = readAddress(location.hash.slice(1));
  const own = history.state?.address === addressOf(node) ? history.state : {};
  return { node, whole, behind: own.behind ?? 0, draft: own.draft };
}
