# PostgreSQL for the profile "postgres"; see docs/scaling.md.
services:
  postgres:
    image: postgres:17-alpine
    environment:
      POSTGRES_DB: board
      POSTGRES_USER: board
      POSTGRES_PASSWORD: board
    ports:
      - "127.0.0.1:5432:5432"
    volumes:
      - board:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the server that only initializes the database does not listen on.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=board"]
      interval: 1s
      retries: 60

volumes:
  board:
