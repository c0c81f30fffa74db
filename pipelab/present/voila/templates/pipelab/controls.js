// Starts reveal.js, and adds what a lecture needs: a clicker that always works, and answers.

// Voilà's bundle starts reveal.js as it loads and keeps the object to itself. That leaves two of
// reveal's public ways in: options in the address, and calls by message.
const OPTIONS =
  "disableLayout=true&controls=false&history=false&hash=true&hashOneBasedIndex=true&overview=false" +
  "&help=false&touch=false&center=false&navigationMode=linear&transition=none";
const address = location.pathname + location.search + location.hash;
history.replaceState(null, "", `${location.search || "?"}&${OPTIONS}${location.hash}`);
// The bundle also expects MathJax 2. JupyterLab's MathJax 3 does the typesetting here.
window.MathJax = { Hub: { getAllJax: () => null } };
window.reveal_number = "c/t";

function afterRevealLoads() {
  history.replaceState(null, "", address);
  delete window.MathJax;
}

function reveal(method, ...args) {
  window.dispatchEvent(new MessageEvent("message", { data: JSON.stringify({ method, args }) }));
}

function showAnswers() {
  for (const step of deck.querySelectorAll(".present .pipelab-answer-step")) {
    const question = step.previousElementSibling;
    const answer = question.querySelector(".pipelab-right") ?? question;
    answer.open = step.matches(".visible");
  }
}

// Turn to the next or previous page of a slide that is too long, if there is one to turn to.
function turnPage(direction) {
  const body = deck.querySelector(".present[data-layout=paged] .pipelab-body");
  if (!body) return false;
  const edges = body.getBoundingClientRect();
  const steps = body.querySelectorAll(direction > 0 ? ".fragment:not(.visible)" : ".fragment.visible");
  const onThisPage = (step) => {
    const { left } = step.getBoundingClientRect();
    return left >= edges.left - 1 && left < edges.right;
  };
  if ([...steps].some(onThisPage)) return false;
  const from = body.scrollLeft;
  body.scrollLeft = Math.round((Math.round(from / edges.width) + direction) * edges.width);
  return Math.abs(body.scrollLeft - from) > 2;
}

function jumpToSection(direction) {
  const slides = [...deck.querySelectorAll(".slides > section")];
  let index = slides.findIndex((slide) => slide.matches(".present")) + direction;
  while (slides[index] && !slides[index].matches(".pipelab-section")) index += direction;
  if (slides[index]) reveal("slide", index, 0, -1);
}

const forwards = () => turnPage(1) || reveal("next");
const backwards = () => turnPage(-1) || reveal("prev");
const CLICKER_KEYS = { PageDown: forwards, PageUp: backwards };
const OTHER_KEYS = {
  " ": forwards,
  ArrowRight: forwards,
  ArrowLeft: backwards,
  ArrowDown: () => jumpToSection(1),
  ArrowUp: () => jumpToSection(-1),
};

function belongsToControl({ target, key }) {
  if (target.closest("summary")) return key === " ";
  return target.closest(".jupyter-widgets, .pipelab-explorer, input, select") && /^(Arrow.*|Home|End| )$/.test(key);
}

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const typing = event.target.closest("input:not([type=range]), textarea");
  const action = CLICKER_KEYS[event.key] ?? (!typing && !belongsToControl(event) && OTHER_KEYS[event.key]);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  document.activeElement.blur();
  action();
}

// The clicker is heard before a slider can take its keys, and a slider's keys never reach reveal.
window.addEventListener("keydown", onKey, { capture: true });
deck.addEventListener("keydown", (event) => belongsToControl(event) && event.stopPropagation());
for (const change of ["ready", "slidechanged", "fragmentshown", "fragmenthidden"]) {
  deck.addEventListener(change, showAnswers);
}

// anywidget gives up on a widget that has not started in two seconds. On a slow computer,
// typesetting a lecture's maths takes longer than that, and the explorers would stay still.
const abortAfter = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = (milliseconds) => abortAfter(Math.max(milliseconds, 120_000));

// The widget manager also waits two seconds for a widget's model, and it does not look once more
// at the end. A model that arrives during a long pause is then reported missing, so we ask again.
const WIDGET = "application/vnd.jupyter.widget-view+json";
for (const script of deck.querySelectorAll(".pipelab-output > script")) {
  const widget = JSON.parse(script.textContent).data?.[WIDGET];
  if (!widget) continue;
  const output = script.parentElement;
  new MutationObserver(async (_, observer) => {
    if (!output.lastElementChild?.textContent.endsWith("model not found")) return;
    observer.disconnect();
    const manager = window.jupyterapp.widgetManager;
    const view = await manager.create_view(await manager.get_model(widget.model_id));
    output.lastElementChild.replaceChildren(view.el);
  }).observe(output, { childList: true, subtree: true });
}
