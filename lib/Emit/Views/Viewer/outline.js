// The state of one list of rows: what is folded, chosen, lit and found, and
// where each row lies. A row wraps, so its height is known only once it has been
// drawn; until then it counts as one line.

const ROW_HEIGHT = 28;

/** The first of `length` places for which `isBefore` fails, or else the last. */
function bisect(length, isBefore) {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Outline {
  constructor(rows) {
    const LONG_PROOF = 300;
    const LONG_BRANCH = 12;
    this.rows = rows;
    rows.forEach((row, index) => { row.end = index + 1; });
    for (let index = rows.length - 1; index >= 0; index--) {
      const row = rows[index];
      if (row.parent >= 0) rows[row.parent].end = Math.max(rows[row.parent].end, row.end);
      row.isFolded = rows.length > LONG_PROOF && row.isBranch && row.end - index > LONG_BRANCH;
    }
    this.heights = new Uint32Array(rows.length).fill(ROW_HEIGHT);
    this.chosen = 0;
    this.scrollTop = 0;
    /** The formula that is pointed at, as [row, position]. */
    this.pointed = null;
    this.found = [];
  }

  isHidden(index) {
    return this.hidesStructural && this.rows[index].step.isStructural && !this.rows[index].link;
  }

  canFold(index) {
    return this.rows[index].end > index + 1;
  }

  /** Lists the open rows in `open`. */
  layOut(hidesStructural = this.hidesStructural) {
    this.hidesStructural = hidesStructural;
    this.open = [];
    for (let index = 0; index < this.rows.length;) {
      const isShown = !this.isHidden(index) || this.rows[index].isFolded;
      if (isShown) this.open.push(index);
      index = this.rows[index].isFolded ? this.rows[index].end : index + 1;
    }
    this.stack();
  }

  /** Lists in `tops` where each open row begins, and where the last ends. */
  stack() {
    this.tops = new Float64Array(this.open.length + 1);
    this.open.forEach((index, place) => { this.tops[place + 1] = this.tops[place] + this.heights[index]; });
  }

  /** Records the `heights` of the rows `indices`, and says whether any is new. */
  measure(indices, heights) {
    if (indices.every((index, at) => this.heights[index] === heights[at])) return false;
    indices.forEach((index, at) => { this.heights[index] = heights[at]; });
    this.stack();
    return true;
  }

  /** The place in `open` of the row that lies `offset` pixels down. */
  placeAt(offset) {
    return bisect(this.open.length, (place) => this.tops[place + 1] <= offset);
  }

  /** The place in `open` of the first row from `index` on. */
  placeOf(index) {
    return bisect(this.open.length, (place) => this.open[place] < index);
  }

  choosePlace(place) {
    this.chosen = this.open[Math.max(0, Math.min(place, this.open.length - 1))] ?? 0;
    this.pointed = null;
  }

  fold(index, isFolded) {
    this.rows[index].isFolded = isFolded && this.canFold(index);
    this.layOut();
    this.choosePlace(this.placeOf(index));
  }

  reveal(index) {
    for (let above = this.rows[index].parent; above >= 0; above = this.rows[above].parent) {
      this.rows[above].isFolded = false;
    }
    this.fold(index, false);
  }

  /** For the rows up to `last`, the positions of the formula pointed at and of its ancestors. */
  ancestors(last) {
    const lit = new Map();
    if (!this.pointed) return lit;
    const [start, position] = this.pointed;
    lit.set(start, [position]);
    for (let index = start + 1; index <= last && index < this.rows[start].end; index++) {
      const { parent, descendants } = this.rows[index];
      const below = lit.get(parent);
      const own = below && descendants?.flatMap((to, from) => (below.includes(to) ? from : []));
      if (own?.length) lit.set(index, own);
    }
    return lit;
  }

  search(query) {
    const wanted = searchable(query);
    const known = new Map();
    const has = (text) => text !== undefined && searchable(text).includes(wanted);
    const formulaHas = (id) => known.get(id) ?? known.set(id, has(brief(id))).get(id);
    this.found = [];
    for (let index = 0; wanted && index < this.rows.length; index++) {
      const { step } = this.rows[index];
      if (!this.isHidden(index) && (step.formulas.some(formulaHas) || step.name === wanted ||
          step.rule === wanted || has(step.note?.()) || has(step.link?.text()) ||
          step.prefixes?.some((prefix, at) => has(prefix + brief(step.formulas[at]))))) this.found.push(index);
    }
    this.isFound = new Set(this.found);
  }

  /** Goes to the next match in the `direction` 1 or -1, or with 0 to the first from here on. */
  findNext(direction) {
    const next = direction < 0 ?
      this.found.findLast((index) => index < this.chosen) ?? this.found.at(-1) :
      this.found.find((index) => index >= this.chosen + direction) ?? this.found[0];
    if (next !== undefined) this.reveal(next);
  }
}
