// Drawing, and what the pointer and the keyboard do. Only the rows in sight are
// in the document. Text goes in as text nodes, and never as markup.

const ROW_HEIGHT = 28;
const byId = (id) => document.getElementById(id);
const list = byId("list");
const outlines = new Map();
let current;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function sequentNode(step, text, lit = []) {
  const MOST_FORMULAS = 200;
  const node = element("span", "sequent");
  const turnstile = () => node.append(element("span", "turnstile", "⊢"));
  step.formulas.slice(0, MOST_FORMULAS).forEach((id, position) => {
    if (position === step.split) turnstile();
    else if (position) node.append(step.separator ?? ", ");
    const formula = element("span", "formula", text(id));
    formula.classList.toggle("cut", step.cuts?.includes(position) ?? false);
    formula.classList.toggle("main", step.main === position);
    formula.classList.toggle("lit", lit.includes(position));
    formula.dataset.position = position;
    node.append(formula);
  });
  if (step.formulas.length > MOST_FORMULAS) node.append(", …");
  else if (step.split === step.formulas.length) turnstile();
  return node;
}

const ruleNode = (step) => element("span", step.isStructural ? "rule structural" : "rule", step.rule);
const linkOf = (row) => row.link ?? row.step.link;

function rowNode(index, place, lit) {
  const row = current.rows[index];
  const { step } = row;
  const indent = element("span", "indent");
  indent.style.width = `${22 * Math.min(row.depth, 24)}px`;
  const toggle = element("span", "toggle", current.canFold(index) ? (row.isFolded ? "▸" : "▾") : "");
  const node = element("div", "row", indent, toggle, ruleNode(step), sequentNode(step, brief, lit));
  if (step.note) node.append(element("span", "note", step.note()));
  if (row.isFolded) node.append(element("span", "note", `(${count(row.end - index - 1, "more line")})`));
  if (linkOf(row)) node.append(Object.assign(element("a", "", linkOf(row).text()), { href: "#", tabIndex: -1 }));
  node.id = `row${index}`;
  node.dataset.index = index;
  node.style.top = `${place * ROW_HEIGHT}px`;
  node.classList.toggle("found", current.isFound.has(index));
  node.setAttribute("role", "treeitem");
  node.setAttribute("aria-selected", index === current.chosen);
  if (current.canFold(index)) node.setAttribute("aria-expanded", !row.isFolded);
  return node;
}

function drawRows() {
  byId("rows").style.height = `${current.open.length * ROW_HEIGHT}px`;
  const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - 5);
  const shown = current.open.slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 10);
  const lit = current.ancestors(shown.at(-1));
  byId("rows").replaceChildren(...shown.map((index, offset) => rowNode(index, first + offset, lit.get(index))));
  list.setAttribute("aria-activedescendant", `row${current.chosen}`);
}

/** Lights up formulas without replacing the rows, one of which may be under the pointer. */
function drawAncestors() {
  const nodes = [...byId("rows").children];
  const lit = current.ancestors(Number(nodes.at(-1)?.dataset.index));
  for (const node of nodes) {
    const positions = lit.get(Number(node.dataset.index)) ?? [];
    node.querySelectorAll(".formula").forEach((formula, at) => formula.classList.toggle("lit", positions.includes(at)));
  }
}

/** The chosen step, whole, as it would be written on paper. */
function drawFigure() {
  const row = current.rows[current.chosen];
  const whole = (step) => sequentNode(step, (id) => textOf(id, 1500));
  const figure = element("div", "inference");
  if (row?.premises?.length) {
    figure.append(element("div", "premises", ...row.premises.map(whole)), element("div", "stroke"), ruleNode(row.step));
  }
  if (row) figure.append(whole(row.step));
  byId("figure").replaceChildren(figure);
}

function draw() {
  drawFigure();
  byId("rows").style.height = `${current.open.length * ROW_HEIGHT}px`;
  const top = current.placeOf(current.chosen) * ROW_HEIGHT;
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  drawRows();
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
  const view = VIEWS[name];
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
const page = () => Math.floor(list.clientHeight / ROW_HEIGHT) - 1;

const KEYS = {
  ArrowDown: () => move(1), j: () => move(1), ArrowUp: () => move(-1), k: () => move(-1),
  PageDown: () => move(page()), PageUp: () => move(-page()),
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
byId("statement").append(sequentNode({ split: DATA.statement[0], formulas: DATA.statement[1] }, (id) => textOf(id, 600)));
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
show();
list.focus();
