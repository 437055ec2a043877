# Each endpoint becomes a table of its name.
typer.endpoints:
  users.type: postgres
  articles.type: postgres
  comments.type: postgres

spring:
  autoconfigure.exclude: ""
  # Set the password as SPRING_DATASOURCE_PASSWORD.
  datasource:
    url: jdbc:postgresql://127.0.0.1:5432/conduit
    username: conduit
