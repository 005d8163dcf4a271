// Expressions as text. Each is [kind, name or number, ...operands], and an
// operand is an index into the same table. In the place of a name, an infix
// operator has [sign, form], and a negation the sign of the negated relation, if
// there is one.

const DATA = JSON.parse(document.getElementById("data").textContent);

const TIGHTNESS = { "⊢": 0, "→": 1, "∨": 2, "∧": 2, "+": 5 };
const TIGHTEST = 8;

/** For each form of operator: its tightness, and what its two operands need. */
const FORMS = {
  relation: [2.5, 5, 5], sum: [5, 5, 6], product: [6, 6, 7], power: [7, TIGHTEST, 7],
  relationAsTerm: [-1, 5, 5],
  // Without brackets, `k + (1)` would be taken for the successor of k.
  noOffset: [5, 5, Infinity],
};

const BINDERS = ["∀", "∃", "⋀", "⋁", "λ"];
const occurrences = new Map();

/**
 * Whether `sought` occurs in an expression: the name of a symbol or a free variable,
 * that of a binder after a dot, or a bound variable by its index there. Terms are deep and shared, so this has
 * a stack of its own, and remembers each answer.
 */
function occurs(sought, root) {
  const answersFor = (key) => occurrences.get(key) ?? occurrences.set(key, new Map()).get(key);
  const answer = ([wanted, id]) => answersFor(wanted).get(id);
  for (const stack = [[sought, root]]; stack.length;) {
    const [wanted, id] = stack.at(-1);
    const [kind, name, ...operands] = DATA.expressions[id];
    const isIndex = typeof wanted === "number";
    const body = isIndex && BINDERS.includes(kind) ? operands.length - 1 : -1;
    const parts = operands.map((operand, at) => [at === body ? wanted + 1 : wanted, operand]);
    const isFound = (name === wanted && (isIndex ? ["bound"] : ["app", "var"]).includes(kind)) ||
      (BINDERS.includes(kind) && `.${name}` === wanted) || parts.some(answer);
    const open = isFound ? [] : parts.filter((part) => answer(part) === undefined);
    open.forEach((part) => stack.push(part));
    if (open.length) continue;
    answersFor(wanted).set(id, isFound);
    stack.pop();
  }
  return answer([sought, root]);
}

/**
 * What to call a variable that is bound around `body`, within the variables `outer` of `root`. It
 * is numbered where it would capture. This must agree with BoundNames of Logic/Names.h,
 * by whose names the lines of a Herbrand sequent speak of the variables.
 */
function boundName(hint, body, outer, root) {
  const captures = (name) => occurs(name, body) ||
    (outer.includes(name) && occurs(outer.length - outer.lastIndexOf(name), body));
  let name = hint;
  const isTaken = () => (name !== hint && occurs(`.${name}`, root)) || captures(name);
  for (let suffix = outer.length; isTaken(); suffix++) name = hint + suffix;
  return name;
}

/** The text of an expression, cut off at about `room` characters. */
function textOf(root, room) {
  const bound = [];
  let text = "";

  function list(operands) {
    operands.forEach((operand, index) => {
      if (text.length > room) return;
      text += index ? ", " : "";
      write(operand, 0, 0);
    });
  }

  function writeBinder(kind, hint, operands, depth) {
    const name = boundName(hint, operands.at(-1), bound, root);
    text += kind + (operands.length > 1 ? `(${name} = ` : name);
    operands.slice(0, -1).forEach((limit, index) => {
      write(limit, 0, 0);
      text += index ? ")" : "..";
    });
    text += kind === "λ" ? ". " : " ";
    bound.push(name);
    write(operands.at(-1), 3, depth);
    bound.pop();
  }

  function writeInfix(sign, form, [left, right], depth) {
    write(left, FORMS[form][1], depth + 1);
    if (text.length <= room) text += form === "power" ? sign : ` ${sign} `;
    write(right, FORMS[form][2], 0);
  }

  // `depth` counts the operands entered since anything was written.
  function write(id, needed, depth) {
    if (text.length > room) return;
    if (depth > room / 4) {
      text += "…";
      return;
    }
    const [kind, name, ...operands] = DATA.expressions[id];
    const isStruck = kind === "¬" && name !== 0;
    const form = kind === "infix" ? name[1] : isStruck ? "relation" : undefined;
    const bracket = (FORMS[form]?.[0] ?? TIGHTNESS[kind] ?? TIGHTEST) < needed;
    text += bracket ? "(" : "";
    if (kind === "⊢") {
      list(operands.slice(0, name));
      text += name ? " ⊢ " : "⊢ ";
      list(operands.slice(name));
    } else if (isStruck) {
      writeInfix(name, form, DATA.expressions[operands[0]].slice(2), depth);
    } else if (form) {
      writeInfix(name[0], form, operands, depth);
    } else if (kind === "+" || kind === "at") {
      write(operands[0], FORMS.product[0], depth + 1);
      text += kind === "+" ? "+" + name : "(";
      list(operands.slice(1));
      text += kind === "+" ? "" : ")";
    } else if (kind in TIGHTNESS) {
      const chains = kind !== "→" && DATA.expressions[operands[0]][0] === kind;
      const level = TIGHTNESS[kind] + 0.5;
      write(operands[0], chains ? 0 : level, depth + 1);
      if (text.length <= room) text += ` ${kind} `;
      write(operands[1], level, 0);
    } else if (kind === "app" || kind === "var" || kind === "num") {
      text += name + (operands.length ? "(" : "");
      list(operands);
      text += operands.length ? ")" : "";
    } else if (kind === "bound") {
      text += bound.at(-1 - name);
    } else if (BINDERS.includes(kind)) {
      writeBinder(kind, name, operands, depth);
    } else {
      text += kind;
      operands.forEach((operand) => write(operand, 3, 0));
    }
    text += bracket ? ")" : "";
  }

  write(root, 0, 0);
  return text.length > room ? text.slice(0, room) + "…" : text;
}

const briefTexts = new Map();

/** The text for the row of a step that is not chosen, and for the search. */
function brief(id) {
  if (!briefTexts.has(id)) briefTexts.set(id, textOf(id, 160));
  return briefTexts.get(id);
}

/** The text for where there is room. It is bounded all the same, as a formula may be exponentially long. */
const whole = (id) => textOf(id, 1500);

const SPELLINGS = [[/\|-/g, "⊢"], [/->/g, "→"], [/forall/g, "∀"], [/exists/g, "∃"],
  [/&/g, "∧"], [/\|/g, "∨"], [/~/g, "¬"], [/!=/g, "≠"]];

/** What a search compares: no blanks, and signs for their ASCII spellings. */
function searchable(text) {
  return SPELLINGS.reduce((sofar, [from, to]) => sofar.replace(from, to), text).replace(/\s/g, "");
}
