#!/usr/bin/env bash
# Makes the downloads in dist/. Name "linux", for the archive and the wheel, or "windows" to make
# only those. DIST_BUILD names the folder to work in.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source third_party/debian.sh
source packaging/sources.sh
source packaging/libraries.sh

root=$PWD
work=${DIST_BUILD:-$root/build-dist}
version=$(sed -n 's/^project(pitcut VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)
CMAKE_BUILD_PARALLEL_LEVEL=$(nproc)
export CMAKE_BUILD_PARALLEL_LEVEL CMAKE_GENERATOR=Ninja

# Takes the system, then the Debian packages whose licences cover its compiler's runtime.
# Sets `options` to those for CMake.
prepare() {
  build_libraries "$work/sources" "$root/packaging/$1.cmake" "$work/$1"
  gather_licences "$work/sources" "$work/$1/licences" "${@:2}"
  options=(-DCMAKE_TOOLCHAIN_FILE="$root/packaging/$1.cmake" -DCMAKE_PREFIX_PATH="$work/$1/prefix"
    -DLICENCES="$work/$1/licences" -DCMAKE_INSTALL_LIBDIR=lib)
}

# Takes the system, the archive's extension, then options for tar.
pack() {
  local name=pitcut-$version-$1-x86_64
  rm -rf "${work:?}/$name"
  cmake --install "$work/$1/pitcut" --component archive --prefix "$work/$name" >/dev/null
  (cd "$work" && cmake -E tar "$3" "$root/dist/$name.$2" "${@:4}" "$name")
  echo "dist/$name.$2"
}

# The wheel's build also makes what the archive holds.
make_linux() (
  local tools=$work/toolchain
  if [[ ! -x $tools/bin/auditwheel ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "Install micromamba: the compiler for an old glibc comes from conda-forge." >&2
      return 1
    fi
    micromamba create --yes --quiet --prefix "$tools" --channel conda-forge gxx_impl_linux-64=12 \
      sysroot_linux-64=2.17 "python=${DIST_PYTHON:-3.11}" pip scikit-build-core=1.1 pybind11=3.1 auditwheel patchelf
  fi
  PATH=$PATH:$tools/bin
  prepare linux gcc-12-base
  find "$tools/lib" -path '*/pybind11-*.dist-info/*' -name LICENSE \
    -exec cp {} "$work/linux/licences/pybind11.txt" ';'
  rm -rf "$work/wheel"
  "$tools/bin/python" -m pip wheel --quiet --disable-pip-version-check --no-index --no-deps \
    --no-build-isolation --wheel-dir "$work/wheel" -C cmake.source-dir=packaging \
    -C build-dir="$work/linux/pitcut" -C build.targets=all "${options[@]/#-D/-Ccmake.define.}" .
  auditwheel repair --plat manylinux2014_x86_64 --wheel-dir dist "$work"/wheel/*.whl 2>"$work/auditwheel.log" ||
    { cat "$work/auditwheel.log" >&2 && return 1; }
  ls dist/*.whl
  pack linux tar.gz czf
)

make_windows() {
  require_packages g++-mingw-w64-x86-64-posix
  prepare windows gcc-mingw-w64-base mingw-w64-common
  sed "/^ \*\//q" "$work/sources/$iconv_package/glib/win_iconv.c" >"$work/windows/licences/win-iconv.txt"
  cmake -S packaging -B "$work/windows/pitcut" --log-level=WARNING "${options[@]}" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON -DPITCUT_BUILD_TESTS=ON -DPITCUT_WARNINGS=ON
  cmake --build "$work/windows/pitcut" --target pitcut_cli c_library -- --quiet
  pack windows zip cf --format=zip
}

(($#)) || set -- linux windows
for system; do
  [[ $system == linux || $system == windows ]] && continue
  echo "There are downloads for linux and windows, not for $system." >&2
  exit 2
done
require_packages "${build_packages[@]}" doctest-dev dpkg-dev
mkdir -p dist
fetch_sources "$work/sources"
for system; do "make_$system"; done
