"use strict";
// A heading sorts its table up, then down, then back as it was written.
// A number's full value is in the title of its cell.

const collator = new Intl.Collator("en", { numeric: true });

/** @param {HTMLTableCellElement} cell @returns {number | string} */
function sortKey(cell) {
  return cell.title ? Number(cell.title.replace("inf", "Infinity")) : cell.textContent;
}

/**
 * Numbers come before text, and empty cells last in either direction.
 * @param {number | string} a @param {number | string} b @param {number} sign @returns {number}
 */
function compare(a, b, sign) {
  if (a === "" || b === "") return Number(a === "") - Number(b === "");
  if (typeof a !== typeof b) return typeof a === "number" ? -sign : sign;
  return sign * (typeof a === "number" ? Number(a > b) - Number(a < b) : collator.compare(a, b));
}

/** @param {HTMLTableElement} table @returns {void} */
function makeSortable(table) {
  const written = [...table.tBodies[0].rows];
  const headings = [...table.tHead.lastElementChild.cells];
  if (written.length < 2) return;
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => {
      const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      const rows = [...written];
      if (order) {
        heading.setAttribute("aria-sort", order);
        const sign = order === "ascending" ? 1 : -1;
        rows.sort((a, b) => compare(sortKey(a.cells[column]), sortKey(b.cells[column]), sign));
      }
      table.tBodies[0].append(...rows);
    });
  });
}

document.querySelectorAll("table").forEach(makeSortable);
