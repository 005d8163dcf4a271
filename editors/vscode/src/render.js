// The page of the goal panel. It needs nothing of VS Code, and runs no script.

/**
 * The result of the request `cutless/goal`.
 * @typedef {{label?: string, formula: string}} Formula
 * @typedef {{left: Formula[], right: Formula[]}} Goal
 * @typedef {{goal: Goal | null, tactic?: {after: Goal[] | null}}} ProofState
 */

const STYLE = `
  h2 { font-size: 1em; margin: 1.2em 0 0.4em; }
  p, h2 { color: var(--vscode-descriptionForeground); }
  .formula {
    font-family: var(--vscode-editor-font-family);
    font-size: var(--vscode-editor-font-size);
    padding: 0.15em 0.3em 0.15em 2em;
    text-indent: -1.7em;
    overflow-wrap: anywhere;
  }
  .label { color: var(--vscode-textLink-foreground); }
  .new { background: var(--vscode-diffEditor-insertedTextBackground); }`;

/** @param {string} text */
function escape(text) {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/**
 * @param {Formula[]} side
 * @param {Formula[]} earlier What is not among these is marked as new.
 */
function renderSide(side, earlier) {
  const known = new Set(earlier.map((item) => item.formula));
  return side.map(({ label, formula }) => {
    const name = label ? `<span class="label">${escape(label)}</span>: ` : "";
    const mark = known.has(formula) ? "" : " new";
    return `<div class="formula${mark}">${name}${escape(formula)}</div>`;
  });
}

/**
 * @param {string} heading
 * @param {Goal} goal
 * @param {Goal} earlier
 */
function renderGoal(heading, goal, earlier = goal) {
  return [
    `<h2>${heading}</h2>`,
    ...renderSide(goal.left, earlier.left),
    `<div class="formula">⊢</div>`,
    ...renderSide(goal.right, earlier.right),
  ];
}

/** @param {ProofState | null} state */
function renderState(state) {
  if (!state) {
    return ["<p>No goal here: the cursor is outside a proof, or after an error.</p>"];
  }
  const { goal, tactic } = state;
  if (!goal) return ["<p>No goal is left.</p>"];
  if (!tactic) return renderGoal("Goal", goal);

  const before = renderGoal("Before the tactic", goal);
  const { after } = tactic;
  if (!after) return [...before, "<p>An error hides what comes after it.</p>"];
  if (after.length === 0) return [...before, "<p>After it, no goal is left.</p>"];
  const results = after.flatMap((left, index) =>
    renderGoal(index + 1 < after.length ? "In the braces" : "After it", left, goal));
  return [...before, ...results];
}

/** @param {string[]} body */
function renderPage(body) {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>
</head>
<body>
${body.join("\n")}
</body>
</html>`;
}

/** @param {ProofState | null} state */
exports.goalPage = (state) => renderPage(renderState(state));

/** @param {string} message */
exports.messagePage = (message) => renderPage([`<p>${escape(message)}</p>`]);
