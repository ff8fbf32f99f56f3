#!/usr/bin/env bash
# The downloads are made, and work outside the checkout. The wheel passes the Python package's
# checks, and the solver's property tests pass under Wine.
set -euo pipefail
source third_party/debian.sh
require_packages wine wine64

export PITCUT=$BUILD/bin/pitcut
rm -rf dist
./run dist

PITCUT_DOWNLOADS=$(mktemp -d)
export PITCUT_DOWNLOADS WINEPREFIX=$PITCUT_DOWNLOADS/wine WINEDEBUG=-all LC_ALL=C.UTF-8
trap 'wineserver --kill || true; rm -rf "$PITCUT_DOWNLOADS"' EXIT
for archive in "$PWD"/dist/*.{tar.gz,zip}; do (cd "$PITCUT_DOWNLOADS" && cmake -E tar xf "$archive"); done
for system in linux windows; do mv "$PITCUT_DOWNLOADS"/{pitcut-*-$system-*,$system}; done

# A new environment, which takes NumPy and the rest from one that has no pitcut.
packages=${PITCUT_PYTHON:-$PWD/build-ci/python}
[[ -x $packages/bin/pytest ]] ||
  micromamba create --yes --quiet --prefix "$packages" --channel conda-forge python=3.11 pip \
    numpy=2.4 pandas=3.0 pandas-stubs distributed=2026.8 scipy scipy-stubs networkx \
    matplotlib-base pytest mypy
"$packages/bin/python" -m venv --system-site-packages --without-pip "$PITCUT_DOWNLOADS/environment"
python=$PITCUT_DOWNLOADS/environment/bin/python
"$python" -m pip install --quiet --disable-pip-version-check --no-index dist/*.whl

suites=(test_closure test_pits)
cmake --build "$DIST_BUILD/windows/pitcut" --parallel 1 --target "${suites[@]}" -- --quiet &
building=$!

"$packages/bin/mypy" --config-file pyproject.toml python/pitcut apps/examples/python
test -f "$PITCUT_DOWNLOADS"/environment/lib/*/site-packages/pitcut/py.typed
for program in apps/examples/python/*.py; do "$python" -B "$program"; done
PATH=$PITCUT_DOWNLOADS/environment/bin:$PATH "$python" -B -m pytest --quiet -p no:cacheprovider python/tests

mkdir "$WINEPREFIX"
wineserver --persistent
wineboot --init >/dev/null 2>&1
/usr/bin/python3 -B -m unittest discover --start-directory tests/downloads

wait "$building"
printf "$DIST_BUILD/windows/pitcut/bin/%s.exe\0" "${suites[@]}" | xargs -0 -n 1 -P "$(nproc)" wine
