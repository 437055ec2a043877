board:
  data-dir: ./board-data
  # Whether the first start on a data directory or a database fills it with examples.
  seed: true

# The board has no sign-in, so only this machine may reach it.
server.address: 127.0.0.1

typer.endpoints:
  users.directory: ${board.data-dir}/users
  labels.directory: ${board.data-dir}/labels
  tasks.directory: ${board.data-dir}/tasks
  setup.directory: ${board.data-dir}/setup

spring:
  application.name: typer-board
  autoconfigure.exclude: org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration

springdoc:
  api-docs.enabled: true
  swagger-ui.enabled: true
  swagger-ui.disable-swagger-default-url: true
  # Relative to swagger-ui/index.html, so that they hold behind a proxy.
  swagger-ui.url: ../v3/api-docs
  swagger-ui.config-url: ../v3/api-docs/swagger-config
