# Shared by the other scripts: installs packages and builds. Not run on its own.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf '== %s\n' "$*" >&2; }

conda_advice="environment.yml gets it all from conda-forge, without root; see docs/install.md."

# Whether an environment made from environment.yml is active.
in_conda_environment() { [ -d "${CONDA_PREFIX:-/nonexistent}/include/antlr4-runtime" ]; }

# The program downloads its corpora with apt, which needs package lists. Containers often have none.
ensure_package_lists() {
  command -v apt-get >/dev/null || return 0
  [ -z "$(apt-get indextargets --format '$(FILENAME)' 'Created-By: Packages')" ] || return 0
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "Fetching apt's package lists"
  "${as_root[@]}" apt-get update -qq >&2 ||
    say "Corpora that are not in the cache will be left out. As root, run: apt-get update"
}

# install_packages GROUP...: the packages listed in scripts/packages/GROUP/*.txt.
install_packages() {
  local group package wanted=() missing=()
  for group in "$@"; do
    wanted+=($(sed 's/#.*//' "$root/scripts/packages/$group"/*.txt))
  done
  for package in $(printf '%s\n' "${wanted[@]}" | sort -u); do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
      missing+=("$package")
  done
  if [ ${#missing[@]} -eq 0 ]; then
    ensure_package_lists
    return 0
  fi

  if ! command -v apt-get >/dev/null; then
    say "This system has no apt, so nothing is installed. You need its equivalents of these" \
      "Debian packages: ${missing[*]}. Or else $conda_advice"
    return 0
  fi
  local as_root=()
  if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
      say "Some packages are missing. As root, run: apt-get install ${missing[*]}"
      say "Or else $conda_advice"
      exit 2
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 || say "Going on with the package lists that apt has"
  # One unknown name would make apt install nothing.
  local available=()
  for package in "${missing[@]}"; do
    if LC_ALL=C apt-cache policy "$package" | grep 'Candidate: [^(]' >/dev/null; then
      available+=("$package")
    else
      say "This distribution has no package $package; going on without it"
    fi
  done
  [ ${#available[@]} -gt 0 ] || return 0
  say "Installing ${available[*]}"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
    --no-install-recommends -o Dpkg::Use-Pty=0 "${available[@]}" >&2
}

# build FOLDER TARGET [CMAKE_OPTION...]
build() {
  local folder=$root/$1 target=$2 generator=()
  shift 2
  if ! command -v cmake >/dev/null; then
    say "CMake is not installed, and the build needs version 3.22 or later."
    exit 2
  fi
  if [ ! -f "$folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  if in_conda_environment; then
    export CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$CONDA_PREFIX
  fi
  say "Building in $folder"
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
  cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2
}

# The first python3 on PATH may not see the system's packages.
python_with() {
  local python
  for python in $(type -ap python3) /usr/bin/python3; do
    if "$python" -c "import $1" 2>/dev/null; then
      echo "$python"
      return 0
    fi
  done
  say "No python3 can import $1"
  return 2
}

# The program, the tests and the fuzzer, with clang and its sanitizers.
build_sanitized() {
  install_packages benchmark test sanitize
  build build-sanitize "$1" -DCMAKE_CXX_COMPILER=clang++ -DPARSEBENCH_SANITIZE=ON \
    -DPARSEBENCH_TESTS=ON -DPARSEBENCH_WERROR=ON
  export UBSAN_OPTIONS=print_stacktrace=1
}

# run_tests FOLDER [PYTEST_ARGUMENT...]
run_tests() {
  local folder=$root/$1 python
  shift
  export PARSEBENCH=$folder/parsebench PARSEBENCH_CACHE=${PARSEBENCH_CACHE:-$folder/cache}
  say "Testing the libraries"
  ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --timeout 1200
  say "Testing the command line"
  python=$(python_with pytest,xdist,matplotlib)
  (cd "$root" && "$python" -m pytest -q --numprocesses "$(nproc)" --durations 10 "$@")
}
