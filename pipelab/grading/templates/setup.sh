#!/usr/bin/env bash
# Gradescope runs this once, to build the image. pipelab itself is in this zip: never install it
# by name, since that name on PyPI belongs to another package.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source" ] || root=$(dirname "$root")

# Ubuntu 22.04 has Python 3.10, so uv fetches the version that the sheet was released with.
if ! python3 -c "import ensurepip" 2>/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq python3-venv
fi
python3 -m venv "$root/installer"
"$root/installer/bin/pip" install --quiet uv
export UV_PYTHON_INSTALL_DIR="$root/python"
"$root/installer/bin/uv" venv --python {{ python }} "$root/venv"
"$root/installer/bin/uv" pip install --compile-bytecode --python "$root/venv/bin/python" \
    --requirement "$root/source/requirements.txt"

# Notebooks run as another user, who needs to read Python and pipelab, and nothing else.
chmod -R go-rwx "$root/source"
chmod a+rx "$root" "$root/source"
for folder in python venv source/pipelab; do
    [ ! -d "$root/$folder" ] || chmod -R a+rX "$root/$folder"
done

# A first run fills the caches, and fails the build if the sheet needs a package that is missing.
bash "$root/source/run_autograder"
rm "$root/results/results.json"
