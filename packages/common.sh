# What the scripts of this folder share. They run in the project's folder.

cd "$(dirname "$0")/.."
project=$PWD
out=$project/build/packages
work=$project/build/packaging
tools=$project/build/python-tools/bin
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' pyproject.toml)
mkdir -p "$out" "$work"

# conda_environment NAME PACKAGE...: makes $work/NAME from conda-forge, unless it has these already.
conda_environment() {
  environment=$work/$1
  shift
  [ "$(cat "$environment/wanted" 2>/dev/null)" != "$*" ] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "The packages need micromamba, which conda-forge provides" >&2
    exit 1
  fi
  rm -rf "$environment"
  micromamba create --quiet --yes --override-channels -c conda-forge -p "$environment" "$@"
  echo "$*" >"$environment/wanted"
}

# describe_library PREFIX NAME VERSION FLAGS: writes the file by which pkg-config finds a library.
describe_library() {
  mkdir -p "$1/lib/pkgconfig"
  cat >"$1/lib/pkgconfig/$2.pc" <<END
prefix=\${pcfiledir}/../..
libdir=\${prefix}/lib
Name: $2
Description: $2
Version: $3
Cflags: -I\${prefix}/include
Libs: -L\${libdir} $4
END
}
