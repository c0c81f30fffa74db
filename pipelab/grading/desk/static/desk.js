// The server draws every view. This script sends it keys and forms, and shows what comes back.
//
// data-key="n" makes a key press a button or enter a field. data-send holds a button's request,
// and a form's. A form with data-autosave is sent as soon as the marker leaves it.
"use strict";

const token = new URLSearchParams(location.search).get("token");
const $ = (selector) => document.querySelector(selector);
const shown = {}; // the HTML that each region was last given
const waitingKeys = [];
let place = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
let version = "";
let requests = Promise.resolve();
let unanswered = 0;
let addressTimer;
let pointerIsUp = Promise.resolve();

const isField = (element) => element?.matches("textarea, input:not([type=hidden])");
const isChanged = (form) => [...form.elements].some((e) => isField(e) && e.value !== e.defaultValue);
const address = (path) => `${path}?token=${encodeURIComponent(token)}`;

function say(text, isError = false) {
  const region = $(isError ? "#error" : "#message");
  $("#error").textContent = $("#message").textContent = "";
  region.textContent = text;
  const inDialog = $("dialog[open] .error");
  if (inDialog) inDialog.textContent = isError ? text : "";
}

// Requests go one at a time, so that each acts on the student whom the last one brought up.
function send(request, form) {
  unanswered += 1;
  document.body.setAttribute("aria-busy", "true");
  requests = requests.then(() => exchange(request, form)).finally(() => {
    unanswered -= 1;
    replayKeys();
    if (!unanswered) document.body.removeAttribute("aria-busy");
  });
}

async function exchange(request, form) {
  // Text that could not be saved must not be left behind by a move.
  const unsaved = $("form[data-refused]");
  if (unsaved && unsaved !== form && isChanged(unsaved)) {
    [...unsaved.elements].find(isField).focus();
    return;
  }
  let reply;
  try {
    const response = await fetch(address("desk"), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ place, ...request }),
    });
    reply = response.status === 500 ?
      { error: "The desk has met a fault. The terminal has the details." } : await response.json();
  } catch {
    reply = { error: "The desk does not answer, so this was not saved. All earlier work is safe. " +
      "Run pipelab mark again, and open the address that it prints." };
  }
  await pointerIsUp; // or the button under the pointer would be replaced before its click
  if (reply.error) {
    waitingKeys.length = 0; // they were meant for a page on which this had worked
    say(reply.error, true);
    if (form?.isConnected) refuse(form, reply);
    if (form || !reply.regions) return;
  } else if (request.do || request.move || request.go) {
    say(reply.message || "");
  }
  if (form) {
    form.closest("dialog")?.close();
    delete form.dataset.sent;
    delete shown[form.closest("[data-region]")?.id];
  }
  show(reply);
}

function refuse(form, reply) {
  delete form.dataset.sent;
  if ("autosave" in form.dataset) form.dataset.refused = "";
  if (reply.now !== undefined && form.elements.before) form.elements.before.value = reply.now;
  const field = form.elements[reply.field] ?? [...form.elements].find(isField);
  field?.focus();
}

function show(reply) {
  const focused = document.activeElement?.id;
  const hasMoved = JSON.stringify(place) !== JSON.stringify(reply.place);
  ({ place, version } = reply);
  // Changing the address costs a browser more than drawing the page, so it waits for a pause.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#${new URLSearchParams(place)}`), 700);
  for (const [name, html] of Object.entries(reply.regions)) {
    if (shown[name] !== html || (hasMoved && name === "panel")) $(`#${name}`).innerHTML = shown[name] = html;
  }
  showStatus(reply.status);
  if (hasMoved) {
    $("#work").scrollTop = $("#panel").scrollTop = 0;
    if (place.whole) scrollToAnswer();
    [...document.querySelectorAll("#list [aria-current]")].pop()?.scrollIntoView({ block: "nearest" });
    $("#where").textContent = reply.title;
  }
  const again = !hasMoved && focused && document.getElementById(focused);
  if (!$("dialog[open]")) (again || $("#work")).focus({ preventScroll: true });
}

async function scrollToAnswer() {
  const cell = $("#work .cell.answering");
  // Until the pictures above it have their sizes, the cell is not where it will end up.
  await Promise.allSettled([...document.querySelectorAll("#work img")].map((each) => each.decode()));
  cell?.scrollIntoView({ block: "center" });
}

function showStatus(status) {
  $("#status").textContent = status.text;
  $("#status").className = status.tone;
  $("#trouble").hidden = !status.trouble;
  $("#trouble").textContent = status.trouble;
}

function submit(form) {
  if ("sent" in form.dataset) return;
  form.dataset.sent = "";
  send({ ...JSON.parse(form.dataset.send), ...Object.fromEntries(new FormData(form)) }, form);
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  const missing = [...form.elements].find((e) => "needed" in e.dataset && !e.value.trim());
  if (missing) return missing.focus();
  submit(form);
  if (!form.closest("dialog")) $("#work").focus({ preventScroll: true });
});

document.addEventListener("focusout", ({ target, relatedTarget }) => {
  const form = target.form;
  if (isField(relatedTarget) && relatedTarget.form === form) return;
  if (form && "autosave" in form.dataset && !("refused" in form.dataset) && isChanged(form)) {
    // A field that is being replaced loses the focus too, and must not be sent then.
    queueMicrotask(() => form.isConnected && submit(form));
  }
});

document.addEventListener("pointerdown", () => {
  pointerIsUp = new Promise((resolve) => {
    for (const end of ["pointerup", "pointercancel"]) {
      addEventListener(end, () => setTimeout(resolve), { once: true });
    }
    setTimeout(resolve, 600);
  });
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("#work img")) {
    $("#zoom img").src = target.src;
    $("#zoom").showModal();
  } else if (target.closest("#zoom")) {
    $("#zoom").close();
  }
  const button = target.closest("button");
  if (!button) return;
  if (button.dataset.send) send(JSON.parse(button.dataset.send));
  if (button.dataset.opens) {
    $(button.dataset.opens).showModal();
    document.activeElement.select?.();
  }
  if ("closes" in button.dataset) button.closest("dialog").close();
});

addEventListener("beforeunload", (event) => {
  if ([...document.querySelectorAll("#panel form")].some(isChanged)) event.preventDefault();
});

// Keys

document.addEventListener("keydown", (event) => {
  const isAltGr = event.getModifierState("AltGraph");
  let key = event.key;
  if ((event.ctrlKey || event.metaKey || event.altKey) && !isAltGr) {
    if (key.toLowerCase() !== "z" || event.altKey || isField(event.target)) return;
    key = event.shiftKey ? "y" : "z";
  }
  if (event.isComposing) return;
  const press = { key, shiftKey: event.shiftKey, repeat: event.repeat };
  if (unanswered) {
    if (key.length === 1 || /^(Enter|Tab|Escape|Backspace|Arrow\w+)$/.test(key)) {
      event.preventDefault();
      if (!event.repeat) waitingKeys.push(press);
    }
  } else if (handle(press)) {
    event.preventDefault();
  }
});

// A fast typist is ahead of the page. Those keys wait, and then do what they would have done.
function replayKeys() {
  while (waitingKeys.length && !unanswered) {
    const press = waitingKeys.shift();
    const field = document.activeElement;
    if (handle(press) || !isField(field)) continue;
    if (press.key === "Tab") {
      const fields = [...field.form.elements].filter(isField);
      enter(fields[fields.indexOf(field) + (press.shiftKey ? -1 : 1)] ?? $("#work"));
    } else if (press.key === "Backspace") {
      document.execCommand("delete");
    } else if (press.key.length === 1) {
      document.execCommand("insertText", false, press.key);
    }
  }
}

function enter(field) {
  field.focus();
  if (field.matches("input")) field.select();
  if (field.matches("textarea")) field.selectionStart = field.value.length;
}

function handle({ key, shiftKey, repeat }) {
  const active = document.activeElement;
  if (isField(active)) return handleInField(active, key, shiftKey);
  if ($("dialog[open]")) return false;
  // Caps Lock must not turn one key into another.
  if (/^[a-z]$/i.test(key)) key = shiftKey ? key.toUpperCase() : key.toLowerCase();
  const target = [...document.querySelectorAll("[data-key]")].find(
    (element) => element.dataset.key.split(" ").includes(key));
  if (!target) return false;
  if (isField(target)) enter(target);
  else if (!(repeat && target.dataset.send?.includes('"do"'))) target.click();
  return true;
}

function handleInField(field, key, shiftKey) {
  const offered = [...field.form.querySelectorAll(".earlier li:not([hidden])")];
  const chosen = offered.findIndex((item) => item.classList.contains("chosen"));
  const isAtEnd = !field.value.includes("\n", field.selectionEnd);
  if (offered.length && ((key === "ArrowDown" && isAtEnd) || (key === "ArrowUp" && chosen >= 0))) {
    const next = offered[Math.min(chosen + (key === "ArrowDown" ? 1 : -1), offered.length - 1)];
    offered[chosen]?.classList.remove("chosen");
    next?.classList.add("chosen");
    if (next) $("#where").textContent = next.textContent;
  } else if (key === "Enter" && !shiftKey) {
    if (chosen >= 0) field.value = offered[chosen].textContent;
    field.form.requestSubmit();
  } else if (key === "Escape") {
    field.form.reset();
    delete field.form.dataset.refused;
    say("");
    field.closest("dialog")?.close();
    $("#work").focus({ preventScroll: true });
  } else {
    return false;
  }
  return true;
}

// Earlier comments

document.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  let room = 6;
  for (const item of target.form.querySelectorAll(".earlier li")) {
    const text = item.textContent.toLowerCase();
    item.hidden = !(words.every((word) => text.includes(word)) && room-- > 0);
    item.classList.remove("chosen");
  }
});

document.addEventListener("mousedown", (event) => {
  const item = event.target.closest(".earlier li");
  if (!item) return;
  event.preventDefault(); // the field keeps the focus, so its half-typed text is not saved first
  const form = item.closest("form");
  form.elements.value.value = item.textContent;
  form.requestSubmit();
});

// Changes made elsewhere: in another tab, in a spreadsheet or by another command

async function look() {
  if (unanswered || document.hidden) return;
  try {
    const before = version;
    const reply = await (await fetch(address("status"))).json();
    if (unanswered || version !== before) return;
    showStatus(reply.status);
    const isTyping = isField(document.activeElement) || $("dialog[open]") ||
      [...document.forms].some(isChanged);
    if (reply.version !== version && !isTyping) send({});
  } catch {
    showStatus({ text: "Stopped", tone: "bad", trouble:
      "The desk has stopped. Your work is saved. Run pipelab mark again to go on." });
  }
}

document.addEventListener("close", ({ target }) => {
  if (target.open) return; // a fast typist has opened it again already
  target.querySelector("form")?.reset();
  if (!$("dialog[open]") && !isField(document.activeElement)) $("#work").focus({ preventScroll: true });
}, true);
document.addEventListener("visibilitychange", look);
setInterval(look, 1000);
send({});
