# shellcheck shell=bash
# Sourced after programs.sh, to build and run a copy of examples/conduit.

# build_conduit DIRECTORY: runs its checks and tests, and compares its length with the figure in its README.
build_conduit() {
  local lines
  build_quietly Conduit --file "$1/pom.xml" verify
  lines=$(cat "$1"/src/main/java/conduit/*.java | grep -cvE '^\s*($|import |//|/?\*)')
  ((lines < 295)) || fail "Conduit has $lines lines, and must stay below the 295 that it takes on Spring Data JPA"
  grep -q "$lines lines" "$1/README.md" || fail "Conduit has $lines lines, but its README gives another figure"
  echo "Conduit passes its tests, in $lines lines."
}

# try_conduit DIRECTORY: starts its jar on files, signs up, publishes an article, and finds it.
try_conduit() {
  local port api token
  port=$(free_port)
  api=http://127.0.0.1:$port/api
  start "$api/tags" java -XX:TieredStopAtLevel=1 -jar "$1/target/conduit.jar" "--server.port=$port" \
    "--conduit.data-dir=$1/conduit-data"
  token=$(send POST "$api/users" '{"user":{"username":"ann","email":"ann@example.com","password":"open sesame"}}' |
    sed 's/.*"token":"\([^"]*\)".*/\1/')
  expect 'A new article' "$(curl --silent --noproxy '*' --header 'Content-Type: application/json' \
    --header "Authorization: Token $token" "$api/articles" \
    --data '{"article":{"title":"Sails","description":"In short","body":"At length","tagList":["sea"]}}')" '"slug":"sails-'
  expect 'The list' "$(send GET "$api/articles?tag=sea")" '"author":{"username":"ann"'
  stop
  grep -rq Sails "$1/conduit-data/articles" || fail 'Conduit wrote no file for the article'
  echo 'Conduit works on files.'
}
