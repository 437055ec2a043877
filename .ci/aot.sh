# shellcheck shell=bash
# Sourced after programs.sh, to build two apps with Spring's AOT processing and run them on the generated code.

aot_java=(java -XX:TieredStopAtLevel=1 -Dspring.aot.enabled=true -jar)

# try_aot_sample COPY_OF_THE_PROJECT
try_aot_sample() {
  local jar=$1/typer-sample/target/typer-sample.jar data=${scratch:?source lib.sh first}/aot-board port url
  build_quietly 'The sample' --file "$1/typer-sample/pom.xml" -Pquick,aot -DskipTests package
  [[ -z $(find "$1" -name board-data) ]] || fail 'the build opened an endpoint of the sample'

  port=$(free_port)
  url=http://127.0.0.1:$port
  start "$url/api/tasks" "${aot_java[@]}" "$jar" "--server.port=$port" "--board.data-dir=$data"
  expect 'The log' "$(server_log)" 'Starting AOT-processed'
  expect POST "$(send POST "$url/api/tasks" '{"title":"Ahead","assignee":1}')" '"id":7,'
  grep -rq Ahead "$data/tasks" || fail 'the sample wrote no file for the task'
  expect 'A Jakarta constraint' "$(send PATCH "$url/api/tasks/7" '{"estimate":-1}')" '"pointer":"/estimate"'
  expect 'The store' "$(send GET "$url/api/workload")" '"userId":1,'
  expect DELETE "$(send DELETE "$url/api/users/1")" '"id":1,'
  expect onDelete "$(send GET "$url/api/tasks/7")" '"assignee":null'
  expect OpenAPI "$(send GET "$url/v3/api-docs")" '"X-Total-Count"'
  stop

  # The build left out the DataSource, which only this profile has.
  expect_refusal 'run process-aot with the profile' "${aot_java[@]}" "$jar" --spring.profiles.active=postgres
  echo 'The sample works with AOT.'
}

# The app in .ci/elsewhere/aot has the beans that the sample lacks. Its build runs its tests on generated code too.
try_aot_club() {
  local club=$scratch/aot jar=$scratch/aot/target/club-1.jar port url settings visit
  cp -R .ci/elsewhere/aot "$scratch"
  build_quietly 'The app in .ci/elsewhere/aot' --file "$club/pom.xml" package
  grep -qs 'Tests run: [1-9]' "$club"/target/surefire-reports/*.txt || fail 'no test ran on generated code'
  [[ ! -e $club/members-at-build-time ]] || fail 'the build opened an endpoint'
  if grep -rlE 'at.build.time' "$club/target/spring-aot"; then
    fail 'the generated files above hold the properties of an endpoint'
  fi

  start_postgres
  port=$(free_port)
  url=http://127.0.0.1:$port
  settings=(
    "--spring.datasource.url=${database:?}" --club.timeout=30s --club.motto=Onward
    "--typer.endpoints.members.directory=$club/members" --typer.endpoints.dues.table=dues
    "--typer.endpoints.quotes.url=$url/upstream" --typer.endpoints.quotes.bearer-token=given-at-start-up
  )
  expect_refusal 'Book: no endpoint is named "books"' "${aot_java[@]}" "$jar" "${settings[@]}"

  # With the checks off, nothing but the search for references can find Due before a team is deleted.
  start "$url/notes" "${aot_java[@]}" "$jar" "${settings[@]}" --spring.profiles.active=late --typer.verify=false \
    --server.address=127.0.0.1 "--server.port=$port"
  expect 'The log' "$(server_log)" 'Starting AOT-processed'

  expect PostgreSQL "$(send POST "$url/teams" '{"name":"Reds"}')" '"id":1,'
  expect 'An injected endpoint' "$(send POST "$url/dues" '{"team":1}')" '"team":1'
  expect onDelete "$(send DELETE "$url/teams/1")" '"status":409'
  expect 'The guards' "$(send POST "$url/members" '{"name":"Ann","password":"sesame","team":1}')" \
    '{"id":1,"name":"Ann","admin":false,"team":1}'
  expect 'A read-only value' "$(send PATCH "$url/members/1" '{"admin":true}')" '"admin":false'
  grep -rq sesame "$club/members" || fail 'the app wrote no file for the member'
  expect REST "$(send GET "$url/quotes")" '"text":"Bearer given-at-start-up"'
  expect 'An endpoint bean' "$(send GET "$url/notes")" '[{"id":7}]'
  expect 'A repository on an endpoint of the late profile' "$(send POST "$url/books")" '{"id":42}'

  visit=(curl --silent --noproxy '*' --cookie "$club/cookies" --cookie-jar "$club/cookies" "$url/stores")
  "${visit[@]}" >/dev/null
  expect 'A second request' "$("${visit[@]}")" \
    'motto=Onward shelf=imported request=1 session=2 events=2 declared=2 declaredSession=2 late=2'
  expect 'A second session' "$(send GET "$url/stores")" 'request=1 session=1 events=3 declared=3 declaredSession=1'
  expect 'The log' "$(server_log)" 'The store LateCounter was no bean'
  (($(server_log | grep -c 'was no bean') == 1)) || fail 'a store that the build knew was defined again'

  expect Health "$(send GET "$url/actuator/health/typer")" '"books":"UP","dues":"UP","members":"UP"'
  expect Observations "$(send GET "$url/actuator/metrics/typer.endpoint")" '"members"'
  expect Gauges "$(send GET "$url/actuator/metrics/typer.memory.max")" '"bodies"'
  stop
  stop
  echo 'Each kind of bean works with AOT, and so does @MockEndpoints.'
}
