/** An element that holds text, which is never read as markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** A scrolling list that keeps only its visible rows in the document, however many there are. */
class Pane {
  static ROW_HEIGHT = 18;
  static SPARE_ROWS = 10;

  /** `draw(index)` makes a row, and `choose(index)` answers a click or an arrow key. */
  constructor(id, draw, choose) {
    this.box = document.getElementById(id);
    this.draw = draw;
    this.length = 0;
    this.current = -1;
    this.spacer = element("div", "");
    this.rows = element("div", "rows");
    this.box.append(this.rows, this.spacer);
    this.box.addEventListener("scroll", () => this.paint());
    window.addEventListener("resize", () => this.paint());
    this.box.addEventListener("click", (event) => {
      const row = event.target.closest(".row");
      if (row && getSelection().isCollapsed) choose(Number(row.dataset.index));
    });
    this.box.addEventListener("keydown", (event) => {
      const page = Math.floor(this.box.clientHeight / Pane.ROW_HEIGHT);
      const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
      if (event.key in steps && this.length > 0) {
        event.preventDefault();
        choose(this.clamp(this.current + steps[event.key]));
      }
    });
  }

  clamp(index) {
    return Math.max(0, Math.min(this.length - 1, index));
  }

  /** Sets the number of rows, and scrolls to the current one if it is out of sight. */
  show(length, current) {
    this.length = length;
    this.current = current;
    this.spacer.style.height = `${length * Pane.ROW_HEIGHT}px`;
    const top = current * Pane.ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.box;
    if (current >= 0 && (top < scrollTop || top + Pane.ROW_HEIGHT > scrollTop + clientHeight)) {
      this.box.scrollTop = top - clientHeight / 3;
    }
    this.paint();
  }

  paint() {
    const top = Math.floor(this.box.scrollTop / Pane.ROW_HEIGHT);
    const first = this.clamp(top - Pane.SPARE_ROWS);
    const end = Math.min(this.length, top + this.box.clientHeight / Pane.ROW_HEIGHT + Pane.SPARE_ROWS);
    const rows = [];
    for (let index = first; index < end; index++) {
      const row = this.draw(index);
      row.dataset.index = index;
      row.setAttribute("role", "option");
      row.setAttribute("aria-selected", index === this.current);
      rows.push(row);
    }
    this.rows.style.top = `${first * Pane.ROW_HEIGHT}px`;
    this.rows.replaceChildren(...rows);
  }
}

