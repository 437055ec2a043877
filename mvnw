#!/bin/sh
# Runs the installed Maven if it is 3.8 or later. Otherwise downloads the version pinned in
# .mvn/distribution.properties, once, and runs that.
#
#   MVNW_REPOURL      a Maven repository to download from instead of the Apache release archive
#   MAVEN_USER_HOME   where the download is kept (default: ~/.m2)
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)

fail() {
  printf 'mvnw: %s\n' "$1" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

pinned() {
  sed -n "s/^$1=//p" "$root/.mvn/distribution.properties" | tr -d '\r'
}

installed_maven_will_do() {
  has mvn && MAVEN_ARGS='' mvn -B -v 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])\.'
}

download() {
  if has curl; then
    curl --fail --silent --show-error --location --connect-timeout 30 --output "$2" "$1"
  elif has wget; then
    wget --quiet --timeout=30 --tries=1 -O "$2" "$1"
  else
    fail 'downloading Maven needs curl or wget; install one of them, or Maven 3.8 or later'
  fi
}

sha512() {
  if has sha512sum; then
    sha512sum
  elif has shasum; then
    shasum -a 512
  else
    fail 'checking the download needs sha512sum or shasum; install one of them, or Maven 3.8 or later'
  fi
}

# Works in a scratch directory and renames at the end, so a failure leaves nothing that a later run would trust.
install_maven() (
  if [ -n "${MVNW_REPOURL:-}" ]; then
    url=${MVNW_REPOURL%/}/org/apache/maven/apache-maven/$version/$name-bin.tar.gz
  else
    url=https://archive.apache.org/dist/maven/maven-3/$version/binaries/$name-bin.tar.gz
  fi
  shown=$(printf '%s' "$url" | sed 's|//[^/]*@|//|') # without any password

  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 1' HUP INT TERM

  printf 'mvnw: Maven 3.8 or later is not installed; downloading %s\n' "$shown" >&2
  download "$url" "$scratch/maven.tar.gz" ||
    fail "could not download $shown; install Maven 3.8 or later, or set MVNW_REPOURL to a Maven repository"

  actual=$(sha512 <"$scratch/maven.tar.gz")
  [ "${actual%% *}" = "$(pinned sha512)" ] ||
    fail "$shown has the SHA-512 ${actual%% *}, not the one in .mvn/distribution.properties; nothing was installed"

  (cd "$scratch" && tar -xzf maven.tar.gz) || fail "could not unpack Maven in $cache"
  # The rename fails when a build beside this one got there first, and its copy is as good.
  mv "$scratch/$name" "$cache/" 2>/dev/null || [ -x "$maven" ] ||
    fail "could not install Maven; remove $cache/$name and try again"
)

names_a_pom() {
  for argument; do
    case $argument in -f | --file | --file=*) return 0 ;; esac
  done
  return 1
}

[ -n "${JAVA_HOME:-}" ] || has java || fail 'no Java found; install JDK 17 or later, or set JAVA_HOME'
[ -z "${JAVA_HOME:-}" ] || [ -x "$JAVA_HOME/bin/java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"

if installed_maven_will_do; then
  maven=mvn
else
  version=$(pinned version)
  name=apache-maven-$version
  cache=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/verified
  maven=$cache/$name/bin/mvn
  [ -x "$maven" ] || install_maven
fi

# Called from a directory with no POM of its own, build this project.
[ -f pom.xml ] || names_a_pom "$@" || set -- -f "$root/pom.xml" "$@"
exec "$maven" "$@"
