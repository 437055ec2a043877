# shellcheck shell=bash
# Sourced by each script here. Moves to the project's root and provides $scratch, a directory that is removed on exit
# along with every process begun by `start`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scratch=$(mktemp -d)
started=()

clean_up() {
  local pid
  for pid in "${started[@]}"; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 1' HUP INT TERM

fail() {
  printf '%s: %s\n' "$0" "$1" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log("%s", String(s.address().port)); s.close(); })'
}

# start URL COMMAND...: runs a server in the background and waits until URL answers.
start() {
  local url=$1 log=$scratch/server-${#started[@]}.log deadline=$((SECONDS + 90))
  shift
  "$@" >"$log" 2>&1 </dev/null &
  started+=("$!")
  until curl --fail --silent --noproxy '*' --max-time 5 --output /dev/null "$url"; do
    if ! kill -0 "${started[-1]}" 2>/dev/null || ((SECONDS > deadline)); then
      cat "$log" >&2
      fail "$1 did not answer at $url"
    fi
    sleep 0.2
  done
}

# Prints what the server that was started last has logged.
server_log() {
  cat "$scratch/server-$((${#started[@]} - 1)).log"
}

# Stops the server that was started last.
stop() {
  kill "${started[-1]}"
  wait "${started[-1]}" || true
  unset 'started[-1]'
}

# Prints the directory of the PostgreSQL server's programs, which Debian keeps off the PATH.
postgres_programs() {
  local initdb
  initdb=$(command -v initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1)
  [[ -n $initdb ]] && dirname "$(readlink -f "$initdb")"
}
