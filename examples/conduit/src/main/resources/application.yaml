conduit:
  data-dir: ./conduit-data
  # Signs the tokens, and must have at least 32 bytes. Set it as CONDUIT_SECRET. Otherwise each start draws a random
  # one, so a restart signs everyone out.
  secret: ${random.value}${random.value}

server:
  address: 127.0.0.1
  servlet.context-path: /api

typer.endpoints:
  users.directory: ${conduit.data-dir}/users
  articles.directory: ${conduit.data-dir}/articles
  comments.directory: ${conduit.data-dir}/comments

spring:
  application.name: conduit
  autoconfigure.exclude: org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration
  # The largest request body, in bytes.
  jackson.factory.constraints.read.max-document-length: 1000000
  # The API takes only JSON.
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
  web.resources.add-mappings: false
