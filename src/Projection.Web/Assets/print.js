// @ts-check

const mostColumns = 13, columnsInBand = 9;

/** Paper cannot scroll: a table of many years or lines is printed in bands of columns, each with the row labels.
 * @param {HTMLTableElement} table */
function band(table) {
  const figures = table.rows[0].cells.length - 1;
  const size = Math.ceil(figures / Math.ceil(figures / columnsInBand));
  for (let first = 1; first <= figures; first += size) {
    const copy = /** @type {HTMLTableElement} */ (table.cloneNode(true));
    for (const row of copy.rows) {
      [...row.cells].filter((_, at) => at > 0 && (at < first || at >= first + size)).forEach(cell => cell.remove());
    }
    copy.classList.add("band");
    table.before(copy);
  }
  table.classList.add("banded");
}

addEventListener("beforeprint", () => [...document.querySelectorAll("table")]
  .filter(table => table.rows[0].cells.length > mostColumns && !table.matches(".banded, .selector > .panel:not(.chosen) table"))
  .forEach(band));
addEventListener("afterprint", () => {
  document.querySelectorAll(".band").forEach(copy => copy.remove());
  document.querySelectorAll(".banded").forEach(table => table.classList.remove("banded"));
});

// A loose page says which report and which version it is of.
const footer = [document.title, document.querySelector(".facts > :last-child dd")?.textContent].filter(Boolean).join(" · ");
document.documentElement.style.setProperty("--footer", `"${CSS.escape(footer)}"`);
