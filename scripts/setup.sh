# The set-up that the scripts share; source it. It reads nothing from standard input and writes only to
# standard error, so both stay free for catabs.
# shellcheck shell=bash

root=$(CDPATH='' cd -P -- "${BASH_SOURCE[0]%/*}/.." && pwd)
build=$root/build

# Debian's names. After a colon stands a command that makes the package needless, wherever it came from.
build_packages=(g++:c++ cmake:cmake ninja-build:ninja pkg-config:pkg-config swi-prolog-nox:swipl libz3-dev
  libgmp-dev libfmt-dev libcli11-dev nlohmann-json3-dev doctest-dev python3:python3 python3-pip:pip3
  util-linux:flock)
optional_packages=(libmimalloc-dev)
# shellcheck disable=SC2034 # For the scripts that run tests.
test_packages=(cvc5:cvc5 python3-jsonschema time)

say() { printf 'catabs set-up: %s\n' "$*" >&2; }

# Status 4 is catabs's internal failure. The usual 1 would read as `unsat`.
fail() {
  say "$@"
  exit 4
}

has() { command -v "$1" >/dev/null; }

has_apt() { has apt-get && has dpkg-query; }

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

is_installed() {
  [[ $1 == *:* ]] && has "${1#*:}" && return
  has_apt && [[ $(dpkg-query --show --showformat '${db:Status-Status} ' "${1%:*}" 2>/dev/null) =~ (^| )installed ]]
}

are_installed() {
  local package
  for package; do is_installed "$package" || return; done
}

# Installs those of the packages that are missing. Fails if it can't, after saying what to install.
install_packages() {
  local package missing=()
  for package; do is_installed "$package" || missing+=("${package%:*}"); done
  ((${#missing[@]})) || return 0
  if ! has_apt; then
    say "this is not Debian or Ubuntu. Install your system's equivalents of: ${missing[*]}"
    return 1
  fi
  if ((EUID == 0)) || has sudo; then
    say "installing with apt-get$( ((EUID == 0)) || echo ' through sudo'): ${missing[*]}"
    # One unreachable source fails the update, though the others may hold all that we need.
    as_root apt-get -qq update </dev/null >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 \
      install --no-install-recommends "${missing[@]}" </dev/null >/dev/null && return
  fi
  say "could not install packages. As root, run: apt-get install ${missing[*]}"
  return 1
}

# Runs a command while no other set-up works in the build tree.
locked() {
  mkdir -p "$build" || fail "cannot create $build"
  [[ -w $build ]] || fail "cannot write to $build"
  (
    if has flock && ! flock --nonblock 9; then
      say "waiting for another set-up to finish"
      flock 9
    fi
    "$@" 9>&- </dev/null >&2
  ) 9>"$build/setup.lock" || exit 4
}

configure() {
  local cache=$build/CMakeCache.txt generator=()
  # CMake refuses a build tree that has been moved or copied.
  if [[ -f $cache && ! $(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$cache") -ef $root ]]; then
    rm -rf "$cache" "$build/CMakeFiles"
  fi
  if [[ ! -f $cache ]] && has ninja; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$build" "${generator[@]}" >/dev/null
}

# Installs what the build needs and configures it.
prepare() {
  # Only dpkg can tell which libraries are there. Elsewhere CMake finds out.
  if has_apt; then
    install_packages "${build_packages[@]}" "${optional_packages[@]}" || are_installed "${build_packages[@]}" || exit 4
  fi
  if ! has cmake || ! configure; then
    has_apt || install_packages "${build_packages[@]}"
    fail "CMake could not configure the build"
  fi
  if [[ ! -x $build/z3/bin/z3 && -z ${CATABS_Z3:-} ]]; then
    install_packages z3:z3 || say "without a z3 executable, verify decides only what it can by itself"
  fi
}

# A compiler may take a gigabyte, so memory bounds the jobs as well as the cores do.
build_jobs() {
  local cores gigabytes
  cores=$(nproc 2>/dev/null || echo 2)
  gigabytes=$(awk '/^MemAvailable/ { print int($2 / 1048576) }' /proc/meminfo 2>/dev/null)
  gigabytes=${gigabytes:-$cores}
  echo $((gigabytes < 1 ? 1 : gigabytes < cores ? gigabytes : cores))
}

compile() {
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(build_jobs)}" --target "$1" ||
    fail "the build failed"
}

# Folders count as well as files, so that a deleted source is noticed.
program_is_current() {
  [[ -x $build/catabs && -f $build/setup.stamp &&
    -z $(find "$root"/{CMakeLists.txt,pack.pl,cmake,cpp,prolog} -newer "$build/setup.stamp" -print -quit) ]]
}

build_program() {
  program_is_current && return
  # Dated before the build, so that an edit made meanwhile causes another.
  touch "$build/setup.started"
  prepare
  if [[ -x $build/catabs ]]; then say "rebuilding"; else say "building; the first time takes a few minutes"; fi
  compile hosts
  mv "$build/setup.started" "$build/setup.stamp"
}

# Makes build/catabs and the foreign library current.
ensure_program() { program_is_current || locked build_program; }
