// A bar above each JupyterLite page: the way back, where the work is kept, and a Download button.

const lite = new URL(".", document.currentScript.src);
const bar = document.createElement("nav");
bar.id = "pipelab-bar";
bar.ariaLabel = "Course";
bar.innerHTML = `
  <a href="${new URL("../index.html", lite)}">← Course</a>
  <span role="status"></span>
  <button type="button" hidden>Download</button>`;
document.body.prepend(bar);
const [note, button] = bar.querySelectorAll("span, button");

const KEPT = "Your work is saved only in this browser. Download a copy to keep it or hand it in.";
const STARTING = "Python is starting, which can take a minute. You can read and type meanwhile.";
const FAILED = "Python could not be fetched. Check your connection, then reload this page.";
let hasStarted = false;
let hasFailed = false;
new BroadcastChannel(`${lite}failed`).onmessage = () => (hasFailed = true);

const opened = () => window.jupyterapp?.shell.currentWidget?.context;

setInterval(() => {
  const isNotebook = opened()?.isReady && opened().path.endsWith(".ipynb");
  hasStarted ||= opened()?.sessionContext.session?.kernel?.status === "idle";
  button.hidden = !isNotebook;
  const text = !isNotebook || hasStarted ? KEPT : hasFailed ? FAILED : STARTING;
  if (note.textContent !== text) note.textContent = text;
}, 300);

// Jupyter's own Download gives the file as it was last saved. This gives what is on the page.
button.onclick = () => {
  const notebook = opened().model.toJSON();
  notebook.metadata.kernelspec = { display_name: "Python 3", language: "python", name: "python3" };
  const file = new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = opened().path.split("/").pop();
  link.click();
  opened().save();
};
