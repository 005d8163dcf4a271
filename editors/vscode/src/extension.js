// Starts cutless-lsp, and connects the commands and the goal panel to it.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { GoalPanel } = require("./panel");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.FileSystemWatcher} watcher */
async function startServer(watcher) {
  const settings = vscode.workspace.getConfiguration("cutless.server");
  const command = settings.get("path", "cutless-lsp");
  client = new LanguageClient(
    "cutless",
    { command, args: settings.get("arguments", []) },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "cutless" })),
      synchronize: { fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Cannot start '${command}'. Install cutless, or set cutless.server.path.`);
  }
}

async function stopServer() {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}

/** @type {import("./panel").GoalSource} */
async function findGoal(editor) {
  if (!client?.isRunning()) throw new Error("cutless-lsp is not running.");
  const question = client.code2ProtocolConverter.asTextDocumentPositionParams(
    editor.document, editor.selection.active);
  return client.sendRequest("cutless/goal", question);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.schema");
  const panel = new GoalPanel(findGoal);
  const update = () => panel.update();
  const restart = async () => {
    await stopServer();
    await startServer(watcher);
    await update();
  };
  context.subscriptions.push(
    watcher,
    panel,
    vscode.commands.registerCommand("cutless.showGoal", () => panel.show()),
    vscode.commands.registerCommand("cutless.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) =>
      change.affectsConfiguration("cutless.server") && restart()),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorSelection(update),
    // The server sends diagnostics whenever it has checked a document anew.
    vscode.languages.onDidChangeDiagnostics(update),
  );
  await startServer(watcher);
};

exports.deactivate = stopServer;
