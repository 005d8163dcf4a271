// Prints the goal panel's page for each result of `cutless/goal` on standard
// input, which has one to a line.

const fs = require("node:fs");
const { goalPage } = require("../src/render");

for (const line of fs.readFileSync(0, "utf8").trim().split("\n")) {
  console.log(goalPage(JSON.parse(line)));
}
