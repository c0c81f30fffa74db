// The browser's side of an explorer: its controls, and the frames that the kernel sends back.

const PATIENCE_MS = 3000;
const STALLED =
  "The picture is waiting for Python. If no other cell is running, run this cell again.";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const writtenIn = new WeakMap();

/** Writing the same markup again would waste a repaint, and make a screen reader repeat it. */
function write(holder, markup) {
  if (writtenIn.get(holder) !== markup) holder.innerHTML = markup;
  writtenIn.set(holder, markup);
}

/** A slider's setting as a reader would write it. */
function written(setting, { decimals, log, unit }) {
  let number = setting.toFixed(decimals);
  if (log && setting >= 1e-4 && setting < 1e5) number = String(Number(setting.toPrecision(3)));
  else if (log) {
    const [digits, power] = setting.toExponential(2).split("e");
    const raised = [...String(Number(power))].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻");
    number = `${Number(digits)}×10${raised.join("")}`;
  }
  return number.replace("-", "−") + unit;
}

/** The input counts whole steps, so that both ends can be reached whatever the step is. */
function slider(control) {
  const { low, high, step, log } = control;
  const along = log ? Math.log10 : Number;
  const stepsTo = (setting) => (along(setting) - along(low)) / step;
  const last = Math.ceil(stepsTo(high) - 1e-9);
  const settingAt = (steps) => {
    const position = along(low) + steps * step;
    const tidy = log ? (10 ** position).toPrecision(12) : position.toFixed(control.decimals);
    return steps === last ? high : Math.min(high, Math.max(low, Number(tidy)));
  };
  const input = element("input", { type: "range", min: 0, max: last });
  const value = element("span", { className: "pipelab-value", ariaHidden: "true" });
  // Room for the longest number, so that the track keeps still under the pointer.
  const samples = [0, 1, last - 1, last].map((steps) => written(settingAt(steps), control).length);
  value.style.minWidth = `${Math.max(...samples) + 1.5}ch`;
  return {
    input,
    parts: [input, value],
    read: () => settingAt(input.valueAsNumber),
    neighbours: () =>
      [input.valueAsNumber - 1, input.valueAsNumber + 1]
        .filter((steps) => steps >= 0 && steps <= last)
        .map(settingAt),
    show(setting) {
      input.value = setting === high ? last : Math.round(stepsTo(setting));
      input.ariaValueText = value.textContent = written(setting, control);
    },
  };
}

function menu({ options }) {
  const input = element("select", {}, ...options.map((name) => new Option(name)));
  return {
    input,
    parts: [input],
    read: () => input.selectedIndex,
    neighbours: () => [],
    show: (index) => (input.selectedIndex = index),
  };
}

/**
 * Asks the kernel for frames, one at a time. Changes made in the meantime overwrite each other,
 * so however fast the drag, the next frame drawn is the newest.
 */
class Requests {
  unsent = {};
  ticket = null; // of the request that has not been answered yet

  constructor(model, onStall) {
    this.model = model;
    this.onStall = onStall;
  }

  /** `ahead` lists the changes that may come next, whose frames are wanted too. */
  ask(changes, ahead) {
    Object.assign(this.unsent, changes);
    this.ahead = ahead;
    if (this.ticket === null) this.send();
  }

  send() {
    this.ticket = Math.random();
    this.sent = this.unsent;
    this.unsent = {};
    this.timer = setTimeout(() => {
      // The request may have been lost with the connection, so the next move repeats it.
      this.unsent = { ...this.sent, ...this.unsent };
      this.ticket = null;
      this.onStall();
    }, PATIENCE_MS);
    this.model.send({ ticket: this.ticket, changes: this.sent, ahead: this.ahead });
  }

  answered(ticket) {
    if (this.ticket !== null && ticket !== this.ticket) return;
    clearTimeout(this.timer);
    this.ticket = null;
    if (Object.keys(this.unsent).length) this.send();
  }
}

function render({ model, el }) {
  const { controls, background, shape, alt, hide_still, draw_ahead } = model.get("fixed");
  const readout = element("div", { className: "pipelab-readout", role: "status" });
  const warning = element("div", { className: "pipelab-warning", role: "alert", hidden: true });
  const warn = (markup) => {
    warning.hidden = !markup;
    write(warning, markup);
  };
  const requests = new Requests(model, () => warn(STALLED));

  const inputs = {};
  let drawnAhead = []; // the frames one step to each side of the one on show
  let dragging = false;

  /** Move controls. `focused` names the one whose arrow keys may be pressed next. */
  function move(changes, focused) {
    for (const [name, setting] of Object.entries(changes)) inputs[name].show(setting);
    // The trip to the kernel takes far longer than drawing, so a key press does not wait for it.
    const wanted = JSON.stringify(changes);
    const ready = drawnAhead.find((frame) => JSON.stringify(frame.changes) === wanted);
    if (ready) paint(ready);
    drawnAhead = [];
    const next = draw_ahead && focused && !dragging ? inputs[focused].neighbours() : [];
    requests.ask(changes, next.map((setting) => ({ [focused]: setting })));
  }

  const rows = controls.map((control) => {
    const { name } = control;
    const { input, parts, read } = (inputs[name] = (control.options ? menu : slider)(control));
    const label = element("span", { innerHTML: control.label });
    input.ariaLabel = label.textContent;
    input.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the arrow keys
    input.oninput = () => move({ [name]: read() }, name);
    if (draw_ahead && !control.options) {
      input.onpointerdown = () => void (dragging = true);
      input.onfocus = () => void (dragging || move({}, name));
      input.onpointerup = input.onpointercancel = () => {
        dragging = false;
        move({}, name);
      };
    }
    // A presenter's clicker sends these to turn the page.
    input.onkeydown = (event) => void (/^Page(Up|Down)$/.test(event.key) && event.preventDefault());
    return element("div", { className: "pipelab-control" }, label, ...parts);
  });
  const reset = element("button", { type: "button", textContent: "Reset" });
  reset.onclick = () => move(Object.fromEntries(controls.map(({ name, start }) => [name, start])));

  // Matplotlib's SVG holds a style rule for every element, which a shadow root keeps off the page.
  const moving = element("div", { ariaHidden: "true" });
  const shadow = moving.attachShadow({ mode: "open" });
  const src = `data:image/svg+xml,${encodeURIComponent(background)}`;
  const plot = element("div", { className: "pipelab-plot" }, element("img", { alt, src }), moving);
  plot.style.setProperty("--shape", shape);

  function paint(frame) {
    write(shadow, `<style>svg { display: block; width: 100%; height: 100% }</style>${frame.svg}`);
    write(readout, frame.readout);
    warn(frame.warning);
  }

  function showFrame() {
    const frame = model.get("frame");
    requests.answered(frame.ticket);
    paint(frame);
    // While the reader is ahead of the kernel, the controls stay where the reader put them.
    if (requests.ticket !== null) return;
    drawnAhead = frame.ahead;
    for (const [name, setting] of Object.entries(frame.settings)) inputs[name].show(setting);
  }
  showFrame();
  model.on("change:frame", showFrame);

  // The controls go first, so that a warning that comes and goes never moves them in mid-drag.
  const grid = element("div", { className: "pipelab-grid" }, ...rows);
  el.append(
    element(
      "div",
      { className: "pipelab-explorer" },
      element("style", { textContent: hide_still }),
      element("div", { className: "pipelab-controls" }, grid, reset),
      plot,
      readout,
      warning,
    ),
  );
  return () => model.off("change:frame", showFrame);
}

export default { render };
