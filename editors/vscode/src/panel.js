// The panel that follows the cursor, and shows the goal there.

const vscode = require("vscode");
const { goalPage, messagePage } = require("./render");

/** @typedef {(editor: vscode.TextEditor) => Promise<import("./render").ProofState | null>} GoalSource */

exports.GoalPanel = class GoalPanel {
  /** @type {vscode.WebviewPanel | undefined} */
  #panel;
  /** @type {vscode.TextEditor | undefined} */
  #editor;
  #isAsking = false;
  #isStale = false;
  #findGoal;

  /** @param {GoalSource} findGoal */
  constructor(findGoal) {
    this.#findGoal = findGoal;
  }

  show() {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (this.#panel) {
      this.#panel.reveal(undefined, true);
    } else {
      this.#panel = vscode.window.createWebviewPanel("cutless.goal", "Goal", place);
      this.#panel.onDidDispose(() => (this.#panel = undefined));
    }
    return this.update();
  }

  // One request is under way at a time, so that they cannot pile up behind a
  // slow check. What happens meanwhile is made up for by one more.
  async update() {
    // A click into the panel leaves no editor active, and must not clear it.
    const active = vscode.window.activeTextEditor;
    if (active?.document.languageId === "cutless") this.#editor = active;
    this.#isStale = true;
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#panel && this.#isStale) {
      this.#isStale = false;
      const page = await this.#currentPage();
      if (this.#panel) this.#panel.webview.html = page;
    }
    this.#isAsking = false;
  }

  async #currentPage() {
    if (!this.#editor || this.#editor.document.isClosed) return goalPage(null);
    try {
      return goalPage(await this.#findGoal(this.#editor));
    } catch (error) {
      return messagePage(error instanceof Error ? error.message : String(error));
    }
  }

  dispose() {
    this.#panel?.dispose();
  }
};
