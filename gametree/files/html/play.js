// Moving through the strategy: by buttons, by keys and by the browser's history.

const DOUBLE_PRESS_MILLISECONDS = 500;
const DOUBLE_TAP_PIXELS = 40;
const ARROW_STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

let current = root;
let latestPress = null; // The latest click or key press.
let movingPress = null; // That press if it moved things on the page, or else null.

// The answer that a node got on the way to the current position, if it is on that way.
function answerGivenAt(node) {
  return rowsTo(current).find((row) => row.node === node)?.answer ?? "";
}

function go(node, draft = answerGivenAt(node)) {
  if (!node || node === current) return;
  const typing = document.activeElement === byId("marks");
  current = node;
  ignoreSecondPress();
  keepDraft(draft);
  byId("notice").textContent = "";
  showPosition(node, draft);
  placeFocus(typing);
}

// A new question leaves no answer in focus, so that Enter alone cannot answer it.
// Only a player who types gets the text field, which would bring up a phone's keyboard.
function placeFocus(typing) {
  if (typing && !current.won) {
    focusMarks();
  } else {
    const chosen = byId("answers").querySelector("[aria-current]");
    (chosen ?? byId("turn")).focus({ preventScroll: true });
  }
  byId("asking").scrollIntoView({ block: "nearest" });
}

// What is typed next replaces the marks that are there.
function focusMarks() {
  byId("marks").focus();
  byId("marks").select();
}

function openAddress() {
  const { node, whole, behind, draft = answerGivenAt(node) } = readEntry();
  if (awaited !== null) return arriveAt({ node, behind });
  const typing = document.activeElement === byId("marks");
  [current, entry] = [node, { node, behind }];
  const shown = node === root ? "This is the start." : "These are the rows that fit.";
  byId("notice").textContent = whole
    ? ""
    : `The game in this address is damaged, or belongs to another strategy. ${shown}`;
  showPosition(node, draft);
  if (typing) placeFocus(typing);
}

// For a press that changes what lies under the finger, or which button has the focus.
function ignoreSecondPress() {
  movingPress = latestPress;
}

function comesSoonAfterMove(event) {
  return event.timeStamp - movingPress.time < DOUBLE_PRESS_MILLISECONDS;
}

// The second half of a double tap would land on whatever the new position has put in that place.
// A mouse counts its clicks in `detail`, but not every touch screen does.
function isSecondTap(event) {
  if (!movingPress || movingPress.key) return false;
  if (event.target === byId("back")) return false; // It stays in place, and is tapped in runs.
  const distance = Math.hypot(event.clientX - movingPress.x, event.clientY - movingPress.y);
  return distance < DOUBLE_TAP_PIXELS && (event.detail > 1 || comesSoonAfterMove(event));
}

function isSecondKey(event) {
  if (event.key !== "Enter" && event.key !== " ") return false;
  if (event.key === "Enter" && event.repeat) return true;
  return movingPress?.key === event.key && comesSoonAfterMove(event);
}

function notePress(event) {
  latestPress = { time: event.timeStamp, key: event.key, x: event.clientX, y: event.clientY };
  movingPress = null;
}

function screenClick(event) {
  if (event.detail === 0) return; // A key made this click, and screenKey has seen that key.
  if (isSecondTap(event)) {
    event.preventDefault();
    event.stopPropagation();
  } else if (event.type === "click") {
    notePress(event);
  }
}

function screenKey(event) {
  if (isSecondKey(event)) {
    event.preventDefault();
    event.stopPropagation();
  } else {
    notePress(event);
  }
}

function moveFocus(buttons, step) {
  const index = buttons.indexOf(document.activeElement);
  const next = index < 0 ? 0 : (index + step) % buttons.length;
  buttons.at(next).focus();
}

// Whether the key edits the marks. If so, the text field has the focus and will take the key.
function sendToMarks(event) {
  const field = byId("marks");
  if (event.target === field) return field.value !== "";
  const isCharacter = [...event.key].length === 1 && event.key !== " ";
  if (isCharacter) {
    focusMarks();
    return true;
  }
  if (event.key === "Backspace" && field.value && !event.repeat) {
    field.focus();
    field.setSelectionRange(field.value.length, field.value.length);
    return true;
  }
  return false;
}

// Each of these three returns whether it has dealt with the key.

function onMarkingKey({ key, target }) {
  // Arrows stay among the tiles: on another answer's button, Enter would discard the marks.
  if (key === "ArrowLeft" || key === "ArrowRight") {
    moveFocus(tileButtons(), ARROW_STEPS[key]);
    return true;
  }
  const onOtherButton = target.matches("button") && !tileButtons().includes(target);
  if (key !== "Enter" || onOtherButton) return false;
  enterMarks();
  return true;
}

function onChoosingKey({ key }) {
  if (!(key in ARROW_STEPS) || current.won) return false;
  moveFocus([...byId("answers").children], ARROW_STEPS[key]);
  return true;
}

function onReturningKey({ key, repeat }) {
  if (key !== "Backspace" && key !== "Home") return false;
  if (repeat) return true;
  if (key === "Home") restart();
  else go(current.above);
  return true;
}

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const marking = !byId("marking").hidden;
  if (marking && sendToMarks(event)) return;
  const onAnsweringKey = marking ? onMarkingKey : onChoosingKey;
  if (onAnsweringKey(event) || onReturningKey(event)) event.preventDefault();
}

function restart() {
  if (current !== root) startHistoryAnew();
  go(root, "");
}

byId("back").onclick = () => go(current.above);
byId("restart").onclick = restart;
byId("grey").onclick = setAllGrey;
byId("marks").oninput = onMarksTyped;
byId("marking").onsubmit = (event) => {
  event.preventDefault();
  enterMarks();
};
document.addEventListener("mousedown", screenClick, { capture: true });
document.addEventListener("click", screenClick, { capture: true });
document.addEventListener("keydown", screenKey, { capture: true });
document.addEventListener("keydown", onKey);
window.addEventListener("popstate", openAddress);

showHeading();
openAddress();
