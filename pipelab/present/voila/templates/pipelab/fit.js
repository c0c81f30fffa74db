// Lays out the slide on show, with its figure as large as the words leave room for.
const TYPE_SCALES = [1, 0.92, 0.85, 0.78];
const LARGE_TYPE = 1.18;
// What is too long for any layout is split into pages, which the clicker turns.
const PAGED = { scale: 0.85, layout: "paged", width: 80 };
// The widest that a figure may be in each layout, as a percentage of the slide.
const LAYOUTS = { stacked: 100, beside: 70 };
// Labels are drawn for a page. They can be read in a room once the figure is about as wide as
// the screen is high, so the type shrinks before the figure gets narrower than that.
const READABLE_FIGURE = 1;
const NARROWEST_FIGURE = 30;
const FIGURE = ".pipelab-output img, .pipelab-explorer";

function overflows(body) {
  const tooWide = (box) => box.scrollWidth > box.clientWidth + 2;
  return body.scrollHeight > body.clientHeight + 1 || [body, ...body.children].some(tooWide);
}

// Voilà draws outputs some time after the page loads, so figures are looked for at each fitting.
function findFigures(slide) {
  const body = slide.querySelector(".pipelab-body");
  for (const image of body.querySelectorAll("[data-alt] img:not([alt])")) {
    image.alt = image.closest("[data-alt]").dataset.alt;
  }
  const own = [...body.children].filter((cell) => cell.querySelector(FIGURE));
  for (const cell of own) cell.classList.add("pipelab-figure");
  return own;
}

// A sub-slide with no figure of its own keeps the figure of the slide before. An explorer cannot
// be copied, so the figure itself moves to the slide on show, and goes home afterwards.
let borrowed;
function borrowFigure(slide) {
  if (borrowed?.slide === slide) return;
  if (borrowed) {
    borrowed.place.replaceWith(borrowed.figure);
    borrowed.figure.classList.remove("pipelab-borrowed");
    borrowed = null;
  }
  let lender = slide;
  while (!findFigures(lender).length && lender.matches(".pipelab-subslide:not(:first-child)")) {
    lender = lender.previousElementSibling;
  }
  const figure = findFigures(lender).at(-1);
  if (!figure || lender === slide) return;
  borrowed = { slide, figure, place: document.createComment("") };
  figure.replaceWith(borrowed.place);
  figure.classList.add("pipelab-borrowed");
  const below = figure.querySelector(".pipelab-explorer, .pipelab-still");
  slide.querySelector(".pipelab-body")[below ? "append" : "prepend"](figure);
}

// Keep room under a question for its longest reason, so that nothing moves when one opens.
function reserveReasons(body) {
  for (const options of body.querySelectorAll(".pipelab-options")) {
    const chosen = options.querySelector("[open]");
    const heights = [...options.children].map((option) => {
      option.open = true;
      const height = option.lastElementChild.offsetHeight;
      option.open = false;
      return height;
    });
    options.style.setProperty("--reason", `${Math.max(...heights)}px`);
    if (chosen) chosen.open = true;
  }
}

// Apply a layout, and say whether everything fits in it.
function arrange(slide, { scale, layout, width = 100 }) {
  const body = slide.querySelector(".pipelab-body");
  slide.dataset.layout = layout;
  slide.style.setProperty("--scale", scale);
  slide.style.setProperty("--figure", `${width}%`);
  reserveReasons(body);
  return !overflows(body);
}

// A wider figure always needs more room, so the widest that fits is found by halving.
function widestFit(slide, scale, layout) {
  const fits = (width) => arrange(slide, { scale, layout, width });
  let [low, high] = [NARROWEST_FIGURE, LAYOUTS[layout]];
  if (fits(high)) return { scale, layout, width: high };
  if (!fits(low)) return undefined;
  while (high - low > 2) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return { scale, layout, width: low };
}

function bestFit(slide) {
  const figures = findFigures(slide);
  const body = slide.querySelector(".pipelab-body");
  if (!figures.length) {
    const choices = [LARGE_TYPE, ...TYPE_SCALES].map((scale) => ({ scale, layout: "stacked" }));
    // Working is easier to follow when each line stays whole, so it is never enlarged.
    const first = body.querySelector("[data-role=step]") ? 1 : 0;
    return choices.slice(first).find((choice) => arrange(slide, choice)) ?? PAGED;
  }
  const hasWords = [...body.children].some((cell) => !figures.includes(cell) && cell.textContent.trim());
  const layouts = figures.length === 1 && hasWords ? ["beside", "stacked"] : ["stacked"];
  const readable = Math.min(100, (100 * READABLE_FIGURE * innerHeight) / body.clientWidth);
  let best;
  for (const scale of TYPE_SCALES) {
    for (const layout of layouts) {
      const found = widestFit(slide, scale, layout);
      if (found && found.width > (best?.width ?? 0)) best = found;
    }
    if (best?.width >= readable) break;
  }
  return best?.width >= 0.6 * readable ? best : PAGED;
}

function fit() {
  const slide = deck.querySelector("section.present");
  if (!slide?.offsetHeight) return;
  borrowFigure(slide);
  const body = slide.querySelector(".pipelab-body");
  const page = Math.round(body.scrollLeft / body.clientWidth);
  const folded = [...body.querySelectorAll("details:not([open], .pipelab-options > *)")];
  for (const answer of folded) answer.open = true;
  slide.classList.add("pipelab-measuring");
  arrange(slide, bestFit(slide));
  slide.classList.remove("pipelab-measuring");
  for (const answer of folded) answer.open = false;
  body.scrollLeft = Math.round(page * body.getBoundingClientRect().width);
}

let fitting;
function fitSoon() {
  cancelAnimationFrame(fitting);
  fitting = requestAnimationFrame(fit);
}

// Maths, pictures and widgets arrive late. But an explorer must not move under the hand.
function fitUnlessInUse() {
  if (!deck.querySelector(".present .pipelab-figure:is(:focus-within, :active)")) fitSoon();
}

new MutationObserver(fitUnlessInUse).observe(deck.firstElementChild, { childList: true, subtree: true });
new ResizeObserver(fitSoon).observe(deck);
deck.addEventListener("load", fitUnlessInUse, { capture: true });
document.fonts.addEventListener("loadingdone", fitUnlessInUse);
deck.addEventListener("ready", fit);
deck.addEventListener("slidechanged", fit);
