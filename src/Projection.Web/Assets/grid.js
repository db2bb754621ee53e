// @ts-check

/** @typedef {{ invokeMethodAsync(method: string, ...values: unknown[]): Promise<void> }} Server */

/** Gives a grid a spreadsheet's keys. The server writes each cell's text in `data-shown` and `data-typed`, never in
 * its value, so that someone else's edit cannot overwrite what is being typed.
 * @param {HTMLTableElement} table @param {Server} server */
function projectionGrid(table, server) {
  /** The cells that hold unsent text, each with the version on show when the typing began.
   * @type {WeakMap<HTMLInputElement, number>} */
  const typing = new WeakMap();
  /** @type {WeakSet<HTMLInputElement>} */
  const sending = new WeakSet();
  let queue = Promise.resolve();

  const version = () => Number(table.dataset.version);
  /** @param {HTMLInputElement} cell */
  const place = cell => [cell.closest("tr")?.dataset.row, cell.dataset.column];
  /** @param {HTMLInputElement} cell */
  const isRefused = cell => cell.hasAttribute("aria-invalid");

  /** @param {HTMLInputElement} cell */
  function show(cell) {
    const isActive = cell === document.activeElement;
    const text = (isActive ? cell.dataset.typed : cell.dataset.shown) ?? "";
    if (typing.has(cell) || sending.has(cell) || cell.value === text) return;
    cell.value = text;
    if (isActive) cell.select();
  }

  /** Edits go one at a time, in the order made. One that cannot be sent stays in its cell.
   * @param {HTMLInputElement} cell @param {string} text */
  function send(cell, text) {
    const seen = typing.get(cell) ?? version();
    typing.delete(cell);
    sending.add(cell);
    queue = queue.then(() => server.invokeMethodAsync("SaveAsync", ...place(cell), text, seen))
      .catch(() => void typing.set(cell, seen))
      .then(() => {
        sending.delete(cell);
        show(cell);
      });
  }

  /** @param {HTMLInputElement} cell @param {number} down @param {number} across */
  function move(cell, down, across) {
    const [row, column] = [cell.closest("tr")?.rowIndex ?? 0, cell.closest("td")?.cellIndex ?? 0];
    table.rows[row + down]?.cells[column + across]?.querySelector("input")?.focus();
  }

  /** @template {keyof HTMLElementEventMap} Type
   * @param {Type} type @param {(cell: HTMLInputElement, event: HTMLElementEventMap[Type]) => void} handle */
  const on = (type, handle) => table.addEventListener(type, event => event.target instanceof HTMLInputElement && handle(event.target, event));

  on("focusin", cell => {
    show(cell);
    cell.select();
  });
  // A first click selects the whole cell, and a second one places the caret.
  on("mousedown", (cell, event) => {
    if (cell === document.activeElement) return;
    event.preventDefault();
    cell.focus();
  });
  on("focusout", cell => typing.has(cell) ? send(cell, cell.value) : show(cell));
  on("input", cell => typing.has(cell) || typing.set(cell, version()));
  on("paste", (cell, event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (cell.readOnly || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    send(cell, text);
  });
  on("keydown", (cell, event) => {
    const isWhole = cell.selectionStart === 0 && cell.selectionEnd === cell.value.length && !typing.has(cell);
    if (event.key === "Enter") {
      if (typing.has(cell) || isRefused(cell)) send(cell, cell.value);
      move(cell, event.shiftKey ? -1 : 1, 0);
    } else if (event.key === "Escape") {
      typing.delete(cell);
      if (isRefused(cell)) queue = queue.then(() => server.invokeMethodAsync("Drop", ...place(cell))).catch(() => {});
      show(cell);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      move(cell, event.key === "ArrowDown" ? 1 : -1, 0);
    } else if ((event.key === "ArrowRight" || event.key === "ArrowLeft") && isWhole) {
      move(cell, 0, event.key === "ArrowRight" ? 1 : -1);
    } else if (event.key === "F2") {
      cell.setSelectionRange(cell.value.length, cell.value.length);
    } else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !typing.has(cell) && !cell.readOnly) {
      queue = queue.then(() => server.invokeMethodAsync("UndoAsync")).catch(() => {});
    } else {
      return;
    }
    event.preventDefault();
  });

  const showAll = () => table.querySelectorAll("input").forEach(show);
  new MutationObserver(showAll).observe(table, { subtree: true, childList: true, attributeFilter: ["data-shown", "data-typed"] });
  showAll();
  table.classList.add("live");
}
