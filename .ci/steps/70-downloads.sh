#!/usr/bin/env bash
# The downloads are made, and work outside the checkout. The solver's property tests pass under Wine.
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

# NumPy comes from the environment that the step before has made.
"${PITCUT_PYTHON:-build-ci/python}/bin/python" -m venv --system-site-packages --without-pip \
  "$PITCUT_DOWNLOADS/environment"
"$PITCUT_DOWNLOADS/environment/bin/python" -m pip install --quiet --disable-pip-version-check \
  --no-index dist/*.whl

mkdir "$WINEPREFIX"
wineserver --persistent
wineboot --init >/dev/null 2>&1
/usr/bin/python3 -B -m unittest discover --start-directory tests/downloads

suites=(test_closure test_pits)
cmake --build "$DIST_BUILD/windows/pitcut" --parallel "$(nproc)" --target "${suites[@]}" -- --quiet
printf "$DIST_BUILD/windows/pitcut/bin/%s.exe\0" "${suites[@]}" | xargs -0 -n 1 -P "$(nproc)" wine
