// Drawing, and what the pointer and the keyboard do. Only the rows in sight are
// in the document. Text goes in as text nodes, and never as markup.

// In characters, for one side of a sequent.
const ROW_ROOM = 300;
const WHOLE_ROOM = 10000;
const byId = (id) => document.getElementById(id);
const list = byId("list");
const outlines = new Map();
let current;
let currentView;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function formulaNode(step, position, text, lit) {
  const node = element("span", "formula", step.prefixes?.[position] ?? "", text(step.formulas[position]));
  node.classList.toggle("cut", step.cuts?.includes(position) ?? false);
  node.classList.toggle("main", step.main === position);
  node.classList.toggle("lit", lit.includes(position));
  node.dataset.position = position;
  return node;
}

/** On each side of `step`, the formulas that begin within `room` characters, and the number of the others. */
function sequentNode(step, text, room, lit = []) {
  const node = element("span", "sequent");
  function side(start, end) {
    let position = start;
    for (let used = 0; position < end && used < room; position++) {
      const formula = formulaNode(step, position, text, lit);
      used += formula.textContent.length + 2;
      node.append(position > start ? step.separator ?? ", " : "", formula);
    }
    if (position < end) node.append(", …", element("span", "note", `(${count(end - position, "more formula")})`));
  }
  if (step.split !== undefined) {
    side(0, step.split);
    node.append(element("span", "turnstile", "⊢"));
  }
  side(step.split ?? 0, step.formulas.length);
  return node;
}

const ruleNode = (step) => element("span", step.isStructural ? "rule structural" : "rule", step.rule);
const linkOf = (row) => row.link ?? row.step.link;

function rowNode(index, lit) {
  const row = current.rows[index];
  const { step } = row;
  const indent = element("span", "indent");
  indent.style.width = `${22 * Math.min(row.depth, 24)}px`;
  const toggle = element("span", "toggle", current.canFold(index) ? (row.isFolded ? "▸" : "▾") : "");
  const isWhole = currentView.isText || index === current.chosen;
  const sequent = isWhole ? sequentNode(step, whole, WHOLE_ROOM, lit) : sequentNode(step, brief, ROW_ROOM, lit);
  const content = element("span", "content", sequent);
  const node = element("div", step.isTitle ? "row title" : "row", indent, toggle, ruleNode(step), content);
  if (step.note?.()) content.append(element("span", "note", step.note()));
  if (row.isFolded) content.append(element("span", "note", `(${count(row.end - index - 1, "more line")})`));
  if (linkOf(row)) content.append(Object.assign(element("a", "", linkOf(row).text()), { href: "#", tabIndex: -1 }));
  node.id = `row${index}`;
  node.dataset.index = index;
  node.classList.toggle("found", current.isFound.has(index));
  node.setAttribute("role", "treeitem");
  node.setAttribute("aria-selected", index === current.chosen);
  if (current.canFold(index)) node.setAttribute("aria-expanded", !row.isFolded);
  return node;
}

function fitHeight() {
  byId("rows").style.height = `${current.tops.at(-1)}px`;
}

/** Says whether the rows have turned out to have other heights than were known. */
function drawRows() {
  fitHeight();
  const topmost = current.placeAt(list.scrollTop);
  const hidden = list.scrollTop - current.tops[topmost];
  const first = Math.max(0, topmost - 5);
  const shown = current.open.slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 10);
  const lit = current.ancestors(shown.at(-1));
  const nodes = shown.map((index) => rowNode(index, lit.get(index)));
  byId("rows").replaceChildren(...nodes);
  const hasMoved = current.measure(shown, nodes.map((node) => node.offsetHeight));
  nodes.forEach((node, offset) => { node.style.top = `${current.tops[first + offset]}px`; });
  if (hasMoved) {
    // What is in sight stays where it is, though the rows above it have grown.
    fitHeight();
    list.scrollTop = current.tops[topmost] + hidden;
  }
  list.setAttribute("aria-activedescendant", `row${current.chosen}`);
  return hasMoved;
}

/** Lights up formulas without replacing the rows, one of which may be under the pointer. */
function drawAncestors() {
  const nodes = [...byId("rows").children];
  const lit = current.ancestors(Number(nodes.at(-1)?.dataset.index));
  for (const node of nodes) {
    const positions = lit.get(Number(node.dataset.index)) ?? [];
    for (const formula of node.querySelectorAll(".formula")) {
      formula.classList.toggle("lit", positions.includes(Number(formula.dataset.position)));
    }
  }
}

/** The sequent of `step`, with dots on each side for the positions that are not `isKept`. */
function excerpt(step, isKept) {
  const side = (positions) => {
    const kept = positions.filter(isKept);
    return kept.length < positions.length ? [...kept, -1] : kept;
  };
  const positions = [...step.formulas.keys()];
  const left = side(positions.slice(0, step.split));
  const both = [...left, ...side(positions.slice(step.split))];
  return {
    formulas: both.map((from) => step.formulas[from] ?? -1),
    split: left.length,
    main: both.findIndex((from) => from >= 0 && from === step.main),
    cuts: both.flatMap((from, to) => (step.cuts?.includes(from) ? to : [])),
  };
}

function inferenceNode(step, premises, conclusion) {
  const sequent = (each) => sequentNode(each, (id) => (id < 0 ? "…" : whole(id)), WHOLE_ROOM);
  const above = premises.length ?
    [element("div", "premises", ...premises.map(sequent)), element("div", "stroke"), ruleNode(step)] : [];
  return element("div", "inference", ...above, sequent(conclusion));
}

/** The chosen step, as it would be written on paper. If that is too large, only the formulas that it acts on. */
function drawFigure() {
  const figure = byId("figure");
  const row = current.rows[current.chosen];
  figure.hidden = currentView.isText || !row;
  if (figure.hidden) return;
  const { step, premises = [] } = row;
  figure.replaceChildren(inferenceNode(step, premises, step));
  if (!premises.length || figure.scrollHeight <= figure.clientHeight) return;
  const actsOn = (premise) => (from) => [-1, step.main].includes(step.descendants[premise][from]);
  figure.replaceChildren(inferenceNode(step, premises.map((each, premise) => excerpt(each, actsOn(premise))),
    excerpt(step, (position) => position === step.main)));
}

function draw() {
  drawFigure();
  const place = current.placeOf(current.chosen);
  // Measuring may push the chosen row out of sight again.
  for (let turn = 0; turn < 4; turn++) {
    fitHeight();
    const [top, bottom = top] = current.tops.subarray(place, place + 2);
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, bottom - list.clientHeight));
    if (!drawRows()) break;
  }
  const number = current.found.indexOf(current.chosen) + 1;
  byId("matches").textContent = byId("search").value.trim() ?
    (number ? `${number} of ` : "") + `${current.found.length} found` : "";
}

function refresh() {
  current.layOut(byId("structural").checked);
  current.chosen = current.open[current.placeOf(current.chosen)] ?? 0;
  current.search(byId("search").value);
  draw();
}

/** Shows the view that the address names, so that the browser's history works. */
function show() {
  const [wanted, number] = location.hash.slice(1).split("/");
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : "schema";
  const view = currentView = VIEWS[name];
  const choices = view.choices?.() ?? [];
  const [key] = choices.find(([each]) => String(each) === number) ?? choices[0] ?? [0];
  for (const tab of byId("tabs").children) tab.setAttribute("aria-selected", tab.dataset.view === name);
  byId("choice").replaceChildren(...choices.map(([each, text]) => new Option(text, each, false, each === key)));
  byId("choice").hidden = choices.length < (name === "projections" ? 1 : 2);
  byId("choice").onchange = () => go(name, byId("choice").value);
  byId("about").replaceChildren(view.about, ...(view.hasCuts ? [" ", element("span", "cut", "Cut ancestors are in this colour.")] : []));

  if (current) current.scrollTop = list.scrollTop;
  if (!outlines.has(`${name}/${key}`)) outlines.set(`${name}/${key}`, new Outline(view.rows(key)));
  current = outlines.get(`${name}/${key}`);
  refresh();
  list.scrollTop = current.scrollTop;
  drawRows();
}

function go(name, key = 0) {
  if (location.hash !== `#${name}/${key}`) location.hash = `${name}/${key}`;
  else current.choosePlace(0);
  show();
}

function follow(index) {
  const link = linkOf(current.rows[index]);
  if (link?.to) go(...link.to);
  else if (link) current.reveal(link.row);
  else current.fold(index, !current.rows[index].isFolded);
}

function point(direction) {
  const { length } = current.rows[current.chosen].step.formulas;
  const at = current.pointed?.[0] === current.chosen ? current.pointed[1] + direction : Math.min(direction, 0);
  current.pointed = length ? [current.chosen, (at + length) % length] : null;
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const move = (rows) => current.choosePlace(current.placeOf(current.chosen) + rows);

function turnPage(direction) {
  const place = current.placeOf(current.chosen);
  const target = current.placeAt(current.tops[place] + direction * (list.clientHeight - ROW_HEIGHT));
  move(target - place || direction);
}

const KEYS = {
  ArrowDown: () => move(1), j: () => move(1), ArrowUp: () => move(-1), k: () => move(-1),
  PageDown: () => turnPage(1), PageUp: () => turnPage(-1),
  Home: () => current.choosePlace(0), End: () => current.choosePlace(Infinity),
  ArrowRight: () => current.fold(current.chosen, false),
  ArrowLeft: () => {
    let index = current.chosen;
    const isDone = () => !current.canFold(index) || current.rows[index].isFolded || current.isHidden(index);
    while (isDone() && current.rows[index].parent >= 0) index = current.rows[index].parent;
    current.fold(index, true);
  },
  Enter: () => follow(current.chosen),
  ",": () => point(-1), ".": () => point(1),
};

const ANYWHERE = {
  "/": () => byId("search").select(), Backspace: () => history.back(),
  s: () => byId("structural").click(), t: () => byId("theme").click(),
  n: () => current.findNext(1), N: () => current.findNext(-1),
};

Object.entries(VIEWS).forEach(([name, view], index) => {
  const tab = element("button", "", view.title);
  tab.setAttribute("role", "tab");
  tab.dataset.view = name;
  tab.onclick = ANYWHERE[index + 1] = () => {
    go(name);
    list.focus();
  };
  byId("tabs").append(tab);
});

document.onkeydown = (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === byId("choice")) return;
  if (event.target === byId("search")) {
    if (event.key === "Enter") current.findNext(event.shiftKey ? -1 : 1);
    else if (event.key === "Escape") list.focus();
    else return;
  } else {
    const isInList = current.rows.length && (event.target === list || event.target === document.body);
    const action = ANYWHERE[event.key] ?? (isInList ? KEYS[event.key] : undefined);
    if (!action) return;
    action();
  }
  event.preventDefault();
  draw();
};

list.onclick = (event) => {
  const node = event.target.closest(".row");
  if (!node) return;
  event.preventDefault();
  const index = current.chosen = Number(node.dataset.index);
  if (event.target.matches("a")) follow(index);
  else if (event.target.matches(".toggle")) current.fold(index, !current.rows[index].isFolded);
  list.focus();
  draw();
};

list.onmousemove = list.onmouseleave = (event) => {
  const formula = event.target.closest(".formula");
  const pointed = formula && [Number(formula.closest(".row").dataset.index), Number(formula.dataset.position)];
  if (String(pointed) === String(current.pointed)) return;
  current.pointed = pointed;
  drawAncestors();
};

list.onscroll = window.onresize = drawRows;
window.onhashchange = show;
byId("structural").onchange = refresh;
byId("theme").onclick = () => setTheme(document.documentElement.dataset.theme !== "dark");
byId("search").oninput = () => {
  current.search(byId("search").value);
  current.findNext(0);
  draw();
};

byId("call").textContent = brief(DATA.call);
byId("last-view").textContent = Object.keys(VIEWS).length;
byId("source").textContent = DATA.source;
document.title = `${brief(DATA.call)} · ${DATA.source}`;
byId("statement").append(sequentNode({ split: DATA.statement[0], formulas: DATA.statement[1] }, (id) => textOf(id, 600), WHOLE_ROOM));
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
show();
list.focus();
