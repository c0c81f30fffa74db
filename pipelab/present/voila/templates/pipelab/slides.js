// Sorts the notebook's cells into reveal.js slides, by Jupyter's slide types.
const deck = document.querySelector(".reveal");

function make(tag, className, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

// A slide's title is the heading that opens it, or else the title of the slide before.
function addSlide(cell) {
  const previous = deck.querySelector(".slides > section:last-child");
  const slide = make("section", "", deck.firstElementChild);
  const heading = cell.querySelector(".jp-MarkdownOutput > :is(h1, h2, h3):first-child");
  const title = heading ?? previous?.querySelector("header > *")?.cloneNode(true);
  // Voilà typesets the maths in whatever has this class.
  const header = make("header", "jp-MarkdownOutput", slide);
  if (title) header.append(title);
  if (!heading) title?.removeAttribute("id");
  slide.classList.toggle("pipelab-section", Boolean(heading?.matches("h1, h2")));
  slide.classList.toggle("pipelab-subslide", cell.dataset.type === "subslide");
  make("div", "pipelab-body", slide);
  make("aside", "notes", slide);
  return slide;
}

// Each line of working, and each answer, waits for a click of its own.
function addSteps(cell) {
  for (const line of cell.querySelectorAll("[data-role=step]")) {
    const comesWithCell = cell.dataset.type === "fragment" && line === cell.firstElementChild;
    if (!comesWithCell) line.classList.add("fragment");
  }
  for (const question of cell.querySelectorAll("[data-role=question], details")) {
    question.after(make("span", "fragment pipelab-answer-step", cell));
  }
}

function buildSlides() {
  const cells = [...document.querySelectorAll(".pipelab-cell")];
  const startsSlide = (cell) => ["slide", "subslide"].includes(cell.dataset.type);
  if (!cells.some(startsSlide)) {
    for (const cell of cells) if (cell.querySelector("h1, h2")) cell.dataset.type ||= "slide";
  }
  let slide, fragment;
  for (const cell of cells) {
    // A failure is shown even in a hidden cell, since it explains the failures that follow.
    const type = cell.querySelector(".pipelab-failure") ? "" : cell.dataset.type;
    if (type === "skip" || !(cell.children.length || startsSlide(cell))) continue;
    if (type === "notes") {
      slide?.querySelector(".notes").append(cell);
      continue;
    }
    if (!slide || startsSlide(cell)) [slide, fragment] = [addSlide(cell), null];
    slide.querySelector(".pipelab-body").append(cell);
    // As in Jupyter's own slides, a cell with no type appears with the cell before it.
    if (type === "fragment") (fragment = cell).classList.add("fragment");
    else if (fragment) cell.classList.add("fragment", "pipelab-with-previous");
    addSteps(cell);
  }
  for (const cell of cells) if (!deck.contains(cell)) cell.remove();
  for (const each of deck.querySelectorAll("section")) {
    let index = -1;
    for (const step of each.querySelectorAll(".fragment")) {
      step.dataset.fragmentIndex = step.matches(".pipelab-with-previous") ? index : ++index;
    }
  }
  // Only this lecture is served, so a link to another file would lead nowhere.
  for (const link of deck.querySelectorAll("a[href]:not([href*='://'])")) link.removeAttribute("href");
}

buildSlides();
