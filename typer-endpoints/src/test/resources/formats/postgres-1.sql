CREATE TABLE "tasks" (
  id text COLLATE "C" PRIMARY KEY,
  position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
  doc jsonb NOT NULL CHECK (jsonb_typeof(doc) = 'object')
);
CREATE SEQUENCE "tasks_typer_ids" OWNED BY "tasks".id;
CREATE INDEX "tasks_typer_doc" ON "tasks" USING gin (doc jsonb_path_ops);
COMMENT ON TABLE "tasks" IS 'typer format 1';

INSERT INTO "tasks" (id, doc) VALUES
  ('7', '{"id": 7, "version": 3, "name": "Zoë", "price": 1.10, "big": 9007199254740993, "lines": [{"sku": "a"}]}'),
  ('Ann/é', '{"id": "Ann/é", "version": 1}'),
  ('2', '{"id": 2, "version": 1}');
SELECT setval('"tasks_typer_ids"', 9);
