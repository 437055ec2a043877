// Serves a directory on loopback: node serve-files.mjs DIRECTORY PORT
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";

const [directory, port] = process.argv.slice(2);

createServer(async (request, response) => {
  try {
    response.end(await readFile(join(directory, new URL(request.url, "http://127.0.0.1").pathname)));
  } catch {
    response.writeHead(404).end();
  }
}).listen(Number(port), "127.0.0.1");
