// Prints files as VS Code's tokenizer sees them: `keyword.control.tactic«prop»`.
// Fails if a file ends within a block or a comment.

const fs = require("node:fs");
const path = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const manifest = require("../package.json");

async function loadGrammar() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const [entry] = manifest.contributes.grammars;
  const file = path.join(__dirname, "..", entry.path);
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file),
  });
  const grammar = await registry.loadGrammar(entry.scopeName);
  if (!grammar) throw new Error(`${file} is no grammar`);
  return grammar;
}

/**
 * @param {string} line
 * @param {textmate.IToken} token
 */
function mark(line, token) {
  const text = line.slice(token.startIndex, token.endIndex);
  const scope = token.scopes[token.scopes.length - 1].replace(/\.cutless$/, "");
  return scope === "source" || scope.startsWith("meta.") ? text : `${scope}«${text}»`;
}

loadGrammar().then((grammar) => {
  for (const file of process.argv.slice(2)) {
    let state = textmate.INITIAL;
    for (const line of fs.readFileSync(file, "utf8").split(/\r?\n/)) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      console.log(tokens.map((token) => mark(line, token)).join(""));
      state = ruleStack;
    }
    if (state.depth !== 1) throw new Error(`${file} ends within a block or a comment`);
  }
});
