# No value that holds "at-build-time" may reach the generated code. The app is started with others.
typer.endpoints:
  teams.type: memory
  members.directory: members-at-build-time
  dues.table: dues_at_build_time
  quotes:
    url: http://127.0.0.1:${server.port}/at-build-time
    bearer-token: secret-at-build-time
    # Like many a value from the environment, this one has none during the build.
    timeout: ${club.timeout}

spring.datasource.username: board

management:
  endpoints.web.exposure.include: health,metrics
  endpoint.health.show-details: always

---
# The app is built without this profile.
spring.config.activate.on-profile: late
typer.endpoints:
  books.seed: classpath:books.json
  teams.type: postgres
