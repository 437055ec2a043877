# Each endpoint becomes a table of its name.
typer.endpoints:
  users.type: postgres
  labels.type: postgres
  tasks.type: postgres
  setup.type: postgres

spring:
  autoconfigure.exclude: ""
  # The database of compose.yaml.
  datasource:
    url: jdbc:postgresql://127.0.0.1:5432/board
    username: board
    password: board
