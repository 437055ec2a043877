# shellcheck shell=bash
# Sourced after lib.sh by the scripts that build programs outside the project and run them.

root=$PWD
repository=${scratch:?source lib.sh first}/repository
cache=$(./mvnw --batch-mode --quiet --non-recursive org.apache.maven.plugins:maven-help-plugin:3.5.1:evaluate \
  -Dexpression=settings.localRepository -DforceStdout | sed 's/\x1b\[[0-9;]*m//g')

# The scratch repository borrows all but Typer from the usual one, so that nothing is downloaded twice.
mkdir -p "$repository/dev"
for entry in "$cache"/* "$cache"/dev/*; do
  name=${entry#"$cache"/}
  if [[ -e $entry && $name != dev && $name != dev/typer ]]; then
    ln -s "$entry" "$repository/$name"
  fi
done

maven() {
  "$root/mvnw" --batch-mode --quiet "-Dmaven.repo.local=$repository" "$@"
}

# build_quietly WHAT MAVEN_ARGUMENTS...: shows Maven's output only if it fails.
build_quietly() {
  if ! maven "${@:2}" >"$scratch/build.log" 2>&1; then
    cat "$scratch/build.log" >&2
    fail "$1 did not build"
  fi
}

# copy_dependencies POM: puts the jars that a project needs in its target/dependency.
copy_dependencies() {
  maven --file "$1" org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies
}

# expect WHAT TEXT PART
expect() {
  [[ $2 == *"$3"* ]] || fail "$1: expected $3 in $2"
}

# expect_refusal PART COMMAND...: an app must stop by itself, and say why.
expect_refusal() {
  local said
  if said=$(timeout 120 "${@:2}" --server.address=127.0.0.1 --server.port=0 2>&1); then
    fail "an app started, but should have said $1"
  fi
  expect 'The refusal' "$said" 'APPLICATION FAILED TO START'
  expect 'The refusal' "$said" "$1"
}

# send METHOD URL [JSON]: prints the reply's body.
send() {
  curl --silent --noproxy '*' --header 'Content-Type: application/json' --request "$1" "$2" ${3:+--data "$3"}
}

# build_programs DIRECTORY: builds its `boot` and `plain` against the scratch repository.
build_programs() {
  maven --file "$1/boot/pom.xml" package
  copy_dependencies "$1/plain/pom.xml"
  javac -cp "$1/plain/target/dependency/*" -d "$1/plain/classes" "$1/plain/src/main/java/notes/Notes.java"
}

# try_plain JAVA DIRECTORY
try_plain() {
  expect 'The plain program' "$("$1" -cp "$2/plain/classes:$2/plain/target/dependency/*" notes.Notes)" \
    '[{"op":"replace","path":"/0/text","value":""}] [/0/text: Required]'
}

# try_shop JAVA ARGUMENTS...: the arguments name the Spring program's jar, or its class path and main class.
try_shop() {
  local java=$1 port orders
  shift
  port=$(free_port)
  orders=http://127.0.0.1:$port/orders
  start "$orders" "$java" -XX:TieredStopAtLevel=1 "$@" --server.address=127.0.0.1 "--server.port=$port" \
    "--typer.endpoints.orders.directory=$scratch/orders-$port"
  expect POST "$(send POST "$orders" '{"customer":"Ann","lines":[{"id":"a","quantity":1}]}')" '"id":1'
  expect PATCH "$(send PATCH "$orders/1" '{"lines":[{"id":"b"},{"id":"a"}]}')" \
    '"lines":[{"id":"b","quantity":0},{"id":"a","quantity":1}]'
  expect 'A refusal' "$(send POST "$orders" '{}')" '"pointer":"/customer"'
  stop
}

# Starts a PostgreSQL server that trusts the user `board`, and sets $database to its URL.
start_postgres() {
  local programs port data=$scratch/postgres as=()
  programs=$(postgres_programs) || fail 'there is no PostgreSQL server; run .ci/install-packages'
  port=$(free_port)
  mkdir "$data"
  if ((EUID == 0)); then
    # PostgreSQL refuses to run as root.
    as=(setpriv --reuid=postgres --regid=postgres --clear-groups)
    chmod a+x "$scratch"
    chown postgres "$data"
  fi
  (cd / && "${as[@]}" "$programs/initdb" --username=board --auth=trust --encoding=UTF8 --no-locale "$data" >/dev/null)
  (cd / && exec "${as[@]}" "$programs/postgres" -D "$data" -h 127.0.0.1 -p "$port" -k '') >"$scratch/postgres.log" 2>&1 &
  started+=("$!")
  until "$programs/pg_isready" --quiet --host=127.0.0.1 "--port=$port"; do
    kill -0 "${started[-1]}" 2>/dev/null || fail "PostgreSQL did not start: $(cat "$scratch/postgres.log")"
    sleep 0.2
  done
  # shellcheck disable=SC2034 # The caller reads it.
  database=jdbc:postgresql://127.0.0.1:$port/postgres
}
