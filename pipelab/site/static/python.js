// The kernel takes this file for Pyodide. It starts the real one, with the site's wheels added.

const here = (path) => new URL(path, import.meta.url).href;

// Pyodide fetches what a cell imports, but cannot know what those modules import in their turn.
const PHYSICS = ["numpy", "scipy", "fluids", "chemicals"];
const NEEDS = { flow: PHYSICS, explore: [...PHYSICS, "matplotlib", "anywidget"] };
const uses = (code, name) =>
  new RegExp(`\\bpipelab(\\.|\\s+import\\s+(\\([^)]*|.*))\\b${name}\\b`).test(code);

// A practice sheet is packed into its first cell, and has imports of its own.
async function packedSource(cell) {
  try {
    const packed = atob(cell.match(/pipelab\d+:([A-Za-z0-9+/=]+)/)[1]);
    const zipped = new Blob([Uint8Array.from(packed, (byte) => byte.charCodeAt(0))]).stream();
    const sheet = await new Response(zipped.pipeThrough(new DecompressionStream("deflate"))).json();
    return sheet.source ?? "";
  } catch {
    return ""; // The cell holds no sheet, or a damaged one that pipelab will explain.
  }
}

async function fetched(address, options) {
  const reply = await fetch(address, options);
  if (!reply.ok) throw new Error(`${address} could not be fetched (${reply.status}).`);
  return reply;
}

async function start(options) {
  const site = await (await fetched(here("python.json"), { cache: "no-cache" })).json();
  const runtime = here(site.runtime);
  const [real, lock, startup] = await Promise.all([
    import(`${runtime}pyodide.mjs`),
    fetched(`${runtime}pyodide-lock.json`).then((reply) => reply.json()),
    fetched(here("startup.py")).then((reply) => reply.text()),
  ]);
  for (const [name, wheel] of Object.entries(site.packages)) {
    lock.packages[name] = { ...wheel, file_name: here(`wheels/${wheel.file_name}`) };
  }
  const pyodide = await real.loadPyodide({
    ...options,
    indexURL: runtime,
    packageBaseUrl: runtime,
    lockFileContents: lock,
    packages: ["pipelab-workbook", "pyodide-kernel", "ipykernel"],
  });

  const loadImports = pyodide.loadPackagesFromImports;
  pyodide.loadPackagesFromImports = async (cell) => {
    for (const code of [cell, await packedSource(cell)]) {
      const needed = Object.keys(NEEDS).flatMap((name) => (uses(code, name) ? NEEDS[name] : []));
      if (/\.xlsx\b/i.test(code)) needed.push("openpyxl"); // a lab's readings
      if (needed.length) await pyodide.loadPackage(needed);
      await loadImports(code);
    }
  };
  // This imports the kernel, which keeps the function above, so it has to come last.
  pyodide.runPython(startup, { globals: pyodide.toPy({}) });
  return pyodide;
}

export async function loadPyodide(options) {
  try {
    return await start(options);
  } catch (error) {
    // JupyterLite would only go on waiting, so the bar at the top of the page tells the reader.
    new BroadcastChannel(here("failed")).postMessage(String(error));
    throw error;
  }
}
