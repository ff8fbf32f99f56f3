# The sources of the libraries that the downloads bundle, from Debian 12. Source it from bash.

source_packages=(zlib expat libzip libxlsxwriter fmtlib spdlog onetbb)

# Unpacks each package, with Debian's patches, under its own name in the folder $1. apt checks their
# signatures, and keeps its lists in that folder, so the system's settings stay as they are.
fetch_sources() {
  local folder=$1 mirror package apt=$1/apt
  [[ -e $folder/complete ]] && return
  rm -rf "$folder"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,none}
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' |
    sed -n 1p)
  if [[ -z $mirror ]]; then
    echo "apt has no mirror of Debian 12, from which the bundled sources come." >&2
    return 1
  fi
  echo "deb-src $mirror bookworm main" >"$apt/sources.list"
  local options=(-qq -o APT::Sandbox::User="$(id -un)" -o Dir::Etc::SourceList="$apt/sources.list"
    -o Dir::Etc::SourceParts="$apt/none" -o Dir::State::Lists="$apt/lists"
    -o Dir::Cache="$apt/cache")
  apt-get "${options[@]}" update
  (cd "$apt" && apt-get "${options[@]}" source --only-source --download-only "${source_packages[@]}")
  for package in "${source_packages[@]}"; do
    dpkg-source --no-check --no-copy --extract "$apt/${package}_"*.dsc "$folder/$package" >/dev/null
  done
  touch "$folder/complete"
}
