// On paper, the page is the strategy as a key of numbered steps.

function keyLine([answers, lead]) {
  const goesOn = typeof lead === "number";
  const end = goesOn ? element("span", "", `go to ${lead}`) : element("b", "", lead);
  return element("div", "line", element("span", "", answers), element("i", "dots"), end);
}

function keyStep([question, lines], index) {
  const head = element("h2", "", element("span", "number", `${index + 1}.`), question);
  return element("section", "step", head, ...lines.map(keyLine));
}

// A key has up to thousands of lines, so it is laid out only when it is needed.
window.onbeforeprint = () =>
  byId("paper").replaceChildren(
    ...data.key.notes.map((note) => element("p", "note", note)),
    element("div", "steps", ...data.key.steps.map(keyStep)),
  );
byId("print").onclick = () => window.print();
