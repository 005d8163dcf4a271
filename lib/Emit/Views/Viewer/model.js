// From the data to the rows of each view.
//
// A sequent in the data is the number of formulas on its left, and the list of
// all. A step is [rule, ...sequent, witness or cut formula or call, premises,
// for each premise the descendant of each formula, the main formula's position,
// the positions of cut ancestors, the proof that a link leads to], with -1 for
// none. A resolution node is [...sequent, clause] or [...sequent, atom, premises].

const RULES = {
  weakL: "w:l", weakR: "w:r", contrL: "c:l", contrR: "c:r", negL: "¬:l", negR: "¬:r",
  andL: "∧:l", andL1: "∧:l₁", andL2: "∧:l₂", andR: "∧:r", orL: "∨:l", orR: "∨:r",
  orR1: "∨:r₁", orR2: "∨:r₂", impL: "→:l", impR: "→:r", allL: "∀:l", allR: "∀:r",
  exL: "∃:l", exR: "∃:r", trueR: "⊤:r", falseL: "⊥:l",
};

function stepOf([name, split, formulas, detail, premises, descendants, main, cuts, target]) {
  const step = {
    name, rule: RULES[name] ?? name, split, formulas, premises, descendants, main, cuts,
    isStructural: /^(weak|contr)/.test(name),
  };
  if (name === "link") step.link = { text: () => brief(detail), to: ["schema", target] };
  else if (detail >= 0) step.note = () => (name === "theory" ? "" : name === "cut" ? "on " : "at ") + brief(detail);
  return step;
}

function projectionLink(clause) {
  return clause in DATA.projections ?
    { text: () => `projection ${clause + 1}`, to: ["projections", clause] } : undefined;
}

function resolutionStepOf([split, formulas, detail, ...premises]) {
  const step = { rule: premises.length ? "res" : "leaf", split, formulas, premises };
  if (!premises.length) return { ...step, link: projectionLink(detail) };
  step.note = () => "on " + brief(detail);
  step.descendants = premises.map((premise, index) => {
    const [ownSplit, own] = DATA.resolution[premise];
    return own.map((atom, position) => {
      const isLeft = position < ownSplit;
      if (atom === detail && isLeft === (index === 1)) return -1;
      return formulas.indexOf(atom, isLeft ? 0 : split);
    });
  });
  return step;
}

/**
 * Appends a proof to `rows`, each step above its premises. The smaller of two
 * premises is indented, and a shared subproof is listed once. A row has the
 * index of its `parent`, and of the `end` of its subproof.
 */
function addProof(rows, steps, root, read, depth = 0, parent = -1) {
  const parsed = [];
  const at = (id) => parsed[id] ??= read(steps[id]);
  const heights = [];
  for (let id = 0; id <= root; id++) {
    heights[id] = 1 + Math.max(0, ...at(id).premises.map((premise) => heights[premise]));
  }
  const first = new Map();
  const stack = [{ id: root, depth, parent }];
  while (stack.length) {
    const row = stack.pop();
    const step = row.step ??= at(row.id);
    const index = rows.push(row) - 1;
    if (step.premises.length && first.has(row.id)) {
      row.link = { text: () => "as above", row: first.get(row.id) };
      continue;
    }
    first.set(row.id, index);
    const above = step.premises.map((id, premise) => {
      const descendants = step.descendants[premise];
      // Which formulas of a shared step go into a cut depends on the way down.
      const cuts = step.cuts && descendants.flatMap((to, from) => (to < 0 || step.cuts.includes(to) ? from : []));
      return { id, depth: row.depth, parent: index, descendants, step: { ...at(id), cuts } };
    });
    row.premises = above.map((premise) => premise.step);
    if (above.length === 2) {
      if (heights[above[0].id] > heights[above[1].id]) above.reverse();
      above[0].depth++;
      above[0].isBranch = true;
    }
    stack.push(...above.reverse());
  }
  return rows;
}

/** Rows that are no proof: each belongs to the nearest one that is less deep. */
function outlineOf(lines) {
  const path = [];
  return lines.map(({ depth = 0, ...step }, index) => {
    path[depth] = index;
    return { depth, step, parent: depth ? path[depth - 1] : -1 };
  });
}

const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function schemaRows(cases) {
  const rows = [];
  for (const [call, steps] of cases) {
    const heading = rows.push({ depth: 0, parent: -1, step: { rule: "proof", formulas: [call] } }) - 1;
    addProof(rows, steps, steps.length - 1, stepOf, 1, heading);
  }
  return rows;
}

function sequentText(split, formulas) {
  const texts = formulas.slice(0, 12).map(brief);
  return `${texts.slice(0, split).join(", ")} ⊢ ${texts.slice(split).join(", ")}`;
}

/** After its names and values, a line may say what it is repeated for. */
function herbrandLine([depth, rule, body, ...bindings]) {
  const ranges = bindings.length % 2 ? `for ${bindings.pop()}` : "";
  const prefixes = bindings.filter((_, index) => index % 2 === 0).map((name) => `${name} = `);
  const values = bindings.filter((_, index) => index % 2);
  // A witness is the terms alone.
  if (body < 0) return { depth, rule, formulas: values, prefixes, note: () => ranges };
  const note = () => `${values.map((id, index) => prefixes[index] + whole(id)).join(",  ")}   ${ranges}`.trim();
  return { depth, rule, formulas: [body], note };
}

const nameLine = (formulas) => ({ depth: 0, rule: "where", formulas, separator: " = " });
const NAME_LINES = DATA.names.map(nameLine);

/** A title that `lines` can be folded under; nothing if there are none. */
function section(title, lines) {
  const below = lines.map((line) => ({ ...line, depth: line.depth + 1 }));
  return lines.length ? [{ rule: title, formulas: [], isTitle: true }, ...below] : [];
}

const MODULO = DATA.usesEquality ? " modulo equality" : "";

/**
 * Each view has `choices`, as [key, text], and gives the rows for one. A view
 * that `isText` has no steps to draw below, so its rows show their formulas whole.
 */
const VIEWS = {
  statement: {
    title: "Statement",
    isText: true,
    about: "What is proved, and the definitions and theory axioms that it rests on.",
    rows: () => outlineOf([
      { rule: "theorem", split: DATA.statement[0], formulas: DATA.statement[1] },
      ...DATA.equalities.map((sort) => ({ rule: "equality", formulas: [], note: () => `on ${sort}, with its laws` })),
      ...DATA.declarations.map(([rule, head, body]) => (
        { rule, formulas: [head, body], separator: rule === "axiom" ? " :  " : " = " })),
      ...NAME_LINES]),
  },
  schema: {
    title: "Schema",
    about: "One proof for every n. Each step stands above its premises.",
    hasCuts: true,
    choices: () => DATA.schema.map((cases, key) => {
      const [call, steps] = cases.at(-1);
      const [, split, formulas, , , , , cuts] = steps.at(-1);
      const marked = sequentText(cuts.filter((at) => at < split).length, cuts.map((at) => formulas[at]));
      return [key, DATA.expressions[call][1] + (cuts.length ? `, with the cut ancestors ${marked}` : "")];
    }),
    rows: (key) => schemaRows(DATA.schema[key]),
  },
  clauses: {
    title: "Clause set",
    about: DATA.isWholeClauseSet ?
      `${count(DATA.clauses.length, "clause")}, without tautologies and subsumed ones.` :
      `${count(DATA.clauses.length, "listed clause")}. The large factors are not multiplied out.`,
    rows: () => outlineOf(DATA.clauses.map(([split, formulas], index) => (
      { rule: String(index + 1), split, formulas, link: projectionLink(index) }))),
  },
  refutation: {
    title: "Refutation",
    about: "Ground resolution. A leaf is an instance of a clause, and leads to its projection.",
    choices: () => DATA.refutations.map((_, key) => [key, key ? `In place, factor ${key}` : "The clause set"]),
    rows: (key) => addProof([], DATA.resolution, DATA.refutations[key], resolutionStepOf),
  },
  projections: {
    title: "Projections",
    about: "A proof, without cuts, of the end-sequent together with one clause.",
    choices: () => Object.keys(DATA.projections).map((key) => (
      [Number(key), `${Number(key) + 1}:  ${sequentText(...DATA.clauses[key])}`])),
    rows: (key) => (key in DATA.projections ?
      addProof([], DATA.projections[key], DATA.projections[key].length - 1, stepOf) : []),
  },
  acnf: {
    title: "ACNF",
    about: `The proof with the lemmas removed: ${count(DATA.acnf.length, "step")}, ` +
      `${count(DATA.acnf.filter(([rule]) => rule === "cut").length, "atomic cut")}.`,
    hasCuts: true,
    rows: () => addProof([], DATA.acnf, DATA.acnf.length - 1, stepOf),
  },
  herbrand: {
    title: "Herbrand sequent",
    isText: true,
    about: `The instances that the ACNF uses. CaDiCaL confirms that they form a tautology${MODULO}.`,
    rows: () => outlineOf([
      ...section("Witnesses", [...DATA.witnesses.map(herbrandLine), ...DATA.witnessNames.map(nameLine)]),
      ...section("Instances", [...DATA.herbrand.map(herbrandLine), ...NAME_LINES])]),
  },
};

// A uniform ACNF has no stages at one n, and is a schema itself.
if (DATA.isUniform) {
  for (const name of ["clauses", "refutation", "projections", "acnf"]) delete VIEWS[name];
  VIEWS.schema.title = "Uniform ACNF";
  VIEWS.schema.about = "One proof for every n, whose cuts have no quantifier. Each step stands above its premises.";
  VIEWS.herbrand.about = `The instances that the uniform ACNF uses${MODULO}, for every n.`;
}
