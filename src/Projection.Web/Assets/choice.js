// @ts-check

/** Tabs or a drop-down list over panels. Lists with the same label follow each other. */
class ChoiceElement extends HTMLElement {
  constructor() {
    super();
    this.addEventListener("click", event => this.#pick(event));
    this.addEventListener("change", event => this.#pick(event));
  }

  /** @param {Event} event */
  #pick({ target, type }) {
    if (!(target instanceof Element) || target.closest(".choices")?.parentElement !== this) return;
    if (target instanceof HTMLButtonElement) {
      this.#show([...this.querySelectorAll(":scope > .choices > button")].indexOf(target));
    } else if (target instanceof HTMLSelectElement && type === "change") {
      const title = this.#panels()[target.selectedIndex].getAttribute("data-title");
      const top = target.getBoundingClientRect().top;
      for (const other of document.querySelectorAll("projection-choice")) {
        if (other instanceof ChoiceElement && other.dataset.label === this.dataset.label) {
          other.#show(other.#panels().findIndex(panel => panel.getAttribute("data-title") === title));
        }
      }
      this.#show(target.selectedIndex);
      // Panels higher up may have changed height: keep this list under the pointer.
      scrollBy(0, target.getBoundingClientRect().top - top);
    }
  }

  #panels() {
    return [...this.querySelectorAll(":scope > .panel")];
  }

  /** @param {number} chosen */
  #show(chosen) {
    if (chosen < 0) return;
    this.#panels().forEach((panel, index) => panel.classList.toggle("chosen", index === chosen));
    this.querySelectorAll(":scope > .choices > button").forEach((tab, index) => tab.setAttribute("aria-pressed", String(index === chosen)));
    const list = this.querySelector(":scope > .choices select");
    if (list instanceof HTMLSelectElement) list.selectedIndex = chosen;
  }
}

customElements.define("projection-choice", ChoiceElement);
