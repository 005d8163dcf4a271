# Shell functions that the scripts beside this file share. Source it from the
# top of the checkout.

build_dir=${CUTLESS_BUILD_DIR:-build}

installed() {
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the given Debian packages that are missing.
require_packages() {
  local package missing=()
  if ! command -v dpkg-query >/dev/null; then
    echo "not Debian or Ubuntu; assuming that these are there: $*" >&2
    return
  fi
  for package; do
    installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} = 0 ] && return
  echo "installing ${missing[*]}" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints the newest version of LLVM that the distribution offers.
newest_llvm() {
  command -v apt-cache >/dev/null || return 0
  apt-cache pkgnames llvm- | sed -n 's/^llvm-\([0-9]*\)-dev$/\1/p' | sort -n | tail -1
}

# Sets llvm_version to CUTLESS_LLVM, or to that of the distribution's LLVM.
choose_llvm() {
  llvm_version=${CUTLESS_LLVM:-}
  if [ -z "$llvm_version" ]; then
    require_packages llvm-dev
    llvm_version=$(llvm-config --version | cut -d. -f1)
  fi
  require_packages "llvm-$llvm_version-dev"
  llvm_config=$(command -v "llvm-config-$llvm_version" || command -v llvm-config)
}

# Configures the build; any arguments go to CMake.
configure() {
  require_packages g++ cmake ninja-build libboost-dev libcadical-dev libutf8proc-dev \
    zlib1g-dev libzstd-dev
  choose_llvm
  local generator=(-G Ninja)
  [ -f "$build_dir/CMakeCache.txt" ] && generator=()
  cmake -S . -B "$build_dir" "${generator[@]}" --log-level=WARNING \
    -DLLVM_DIR="$("$llvm_config" --cmakedir)" "$@" >/dev/null
}

build() {
  configure "$@"
  cmake --build "$build_dir" --parallel "$(nproc)"
}

# Installs clang++ with the runtime of its sanitizers.
require_clang() {
  require_packages clang
  local version runtime
  version=$(clang++ -dumpversion | cut -d. -f1)
  runtime=$(clang++ -print-resource-dir)
  [ -n "$(find "$runtime/" -name 'libclang_rt.asan*')" ] ||
    require_packages "libclang-rt-$version-dev"
}

# Installs Node and what the VS Code extension's lock file names. Nothing but
# the extension needs them.
require_extension_packages() {
  command -v npm >/dev/null || require_packages nodejs npm
  local folder=editors/vscode
  [ $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ] ||
    (cd $folder && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2)
}
