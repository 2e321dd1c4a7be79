// Sorting and filtering on the index, and stepping on a defect's page. Without it, the pages
// still show everything but the pictures before the fault.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(table, heading) {
  const column = heading.cellIndex;
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const key = (row) => row.cells[column].dataset.order ?? row.cells[column].textContent;
  all("th", table).forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].map((row) => [key(row), row]);
  rows.sort((a, b) => direction * collator.compare(a[0], b[0]));
  rows.forEach(([, row]) => table.tBodies[0].append(row));
}

function valuesOf(row, name) {
  return name === "check" ? row.dataset.check.split(" ") : [row.dataset[name]];
}

function applyFilters(form) {
  const text = form.elements.text.value.toLowerCase();
  const chosen = all("select", form).filter((select) => select.value);
  for (const table of all("table")) {
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      row.hidden = !row.textContent.toLowerCase().includes(text) ||
        chosen.some((select) => !valuesOf(row, select.name).includes(select.value));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    document.getElementById(`${table.id}-count`).textContent =
      shown === rows.length ? shown : `${shown} of ${rows.length}`;
  }
}

function setUpIndex() {
  const form = document.getElementById("filters");
  const rows = all("tbody tr");
  for (const select of all("select", form)) {
    const values = new Set(rows.flatMap((row) => valuesOf(row, select.name)).filter(Boolean));
    select.add(new Option("all", ""));
    [...values].sort(collator.compare).forEach((value) => select.add(new Option(value, value)));
  }
  for (const heading of all("th")) {
    heading.addEventListener("click", () => sortBy(heading.closest("table"), heading));
  }
  form.addEventListener("input", () => applyFilters(form));
  form.addEventListener("change", () => applyFilters(form));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  applyFilters(form);
}

// Scrolls `view`, and nothing else, unless `element` lies inside its margins already.
function bringIntoView(view, element, margin) {
  const [outer, inner] = [view.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    view.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    view.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

function setUpDefect() {
  const figures = all(".stage figure");
  const back = document.getElementById("back");
  const forward = document.getElementById("forward");
  let current = 0;

  function show(number) {
    current = Math.max(1, Math.min(figures.length, number));
    figures.forEach((figure, index) => (figure.hidden = index + 1 !== current));
    all(".current").forEach((element) => element.classList.remove("current"));
    const step = document.getElementById(`step-${current}`);
    let line = step.previousElementSibling;
    while (line?.classList.contains("step")) line = line.previousElementSibling;
    step.classList.add("current");
    line?.classList.add("current");
    document.getElementById("position").textContent = `Step ${current} of ${figures.length}`;
    back.disabled = current === 1;
    forward.disabled = current === figures.length;
    const view = step.closest(".sources");
    bringIntoView(view, step, view.clientHeight / 4);
    const culprit = figures[current - 1].querySelector("svg .culprit");
    if (culprit) bringIntoView(culprit.closest(".picture"), culprit, 0);
  }

  function go(number) {
    show(number);
    history.replaceState(null, "", `#step-${current}`);
  }

  const named = () => Number(/^#step-(\d+)$/.exec(location.hash)?.[1] ?? 1);
  const moves = {
    ArrowLeft: () => current - 1, k: () => current - 1, Home: () => 1,
    ArrowRight: () => current + 1, j: () => current + 1, End: () => figures.length,
  };
  document.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(moves[event.key]());
  });
  for (const step of all(".step")) {
    step.addEventListener("click", (event) => {
      event.preventDefault();
      go(Number(step.id.slice("step-".length)));
    });
  }
  back.addEventListener("click", () => go(current - 1));
  forward.addEventListener("click", () => go(current + 1));
  window.addEventListener("hashchange", () => show(named()));
  document.querySelector(".stage nav").hidden = false;
  show(named());
}

// A picture shrinks to fit, but only as far as its text stays legible. Then it scrolls.
for (const svg of all(".picture svg")) {
  svg.style.minWidth = `${svg.viewBox.baseVal.width * 0.8}px`;
}
if (document.body.classList.contains("index-page")) setUpIndex();
if (document.body.classList.contains("defect-page")) setUpDefect();
