# shellcheck shell=bash
# What the scripts share: installing packages and building. All of it talks on standard error.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build=$root/build

say() { echo "calque: $*" >&2; }

# install_missing GROUP... installs what is missing of those groups in scripts/packages.txt.
install_missing() {
  local group packages package installed missing=()
  # Elsewhere, CMake and calque name what they lack.
  command -v dpkg-query >/dev/null || return 0
  installed=$'\n'$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')$'\n'
  while read -r group packages; do
    [[ " $* " == *" $group "* ]] || continue
    for package in $packages; do
      [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

install_packages() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if [[ $(id -u) == 0 ]]; then
    say "installing the missing packages: $*"
  elif command -v sudo >/dev/null; then
    say "installing the missing packages with sudo: $*"
    apt=(sudo "${apt[@]}")
  else
    say "error: packages are missing; run as root: apt-get install $*"
    return 1
  fi
  # One unreachable source need not stop the installation.
  "${apt[@]}" update </dev/null >&2 || true
  if ! "${apt[@]}" install --no-install-recommends "$@" </dev/null >&2; then
    say "error: cannot install: $*"
    return 1
  fi
}

is_configured() { [[ -f $build/build.ninja || -f $build/Makefile ]]; }

# configure [CMAKE_OPTION...] is silent unless it fails.
configure() {
  local generator=() log
  [[ -f $build/CMakeCache.txt ]] || generator=(-G Ninja)
  if ! log=$(cmake -S "$root" -B "$build" "${generator[@]}" "$@" 2>&1 </dev/null); then
    echo "$log" >&2
    return 1
  fi
}

# Passes on a build's warnings and errors, and of its progress only a counter, on a terminal.
show_progress() {
  local line step='^\[[ 0-9/%]+\]' started='' clear=''
  while IFS= read -r line; do
    if [[ $line =~ $step\ (Building|Linking) ]]; then
      [[ $started ]] || say "building; the first time takes a few minutes"
      started=yes
      if [[ -t 2 ]]; then
        clear=$'\r\e[K'
        printf '%s' "$clear${line%%]*}]" >&2
      fi
    elif ! [[ $line =~ $step|^--\ |^ninja:\ no\ work ]]; then
      echo "$clear$line" >&2
    fi
  done
  printf '%s' "$clear" >&2
}

build_target() {
  cmake --build "$build" --target "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    </dev/null 2>&1 | show_progress
}

# Two builds in one folder would spoil each other's files.
lock_build() {
  mkdir -p "$build"
  exec {lock}>"$build/.lock"
  flock "$lock"
}

unlock_build() { exec {lock}>&-; }
