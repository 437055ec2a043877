// Starts json-server 1.x with no books, on the port that is the argument. Its own command ignores --host and listens on
// every interface, so this starts the same application on loopback.
import { createRequire } from "node:module";
import { createApp } from "json-server-1/lib/app.js";

// The two versions of json-server need different versions of lowdb.
const { Low, Memory } = await import(createRequire(new URL("node_modules/json-server-1/", import.meta.url)).resolve("lowdb"));

createApp(new Low(new Memory(), { books: [] })).listen(Number(process.argv[2]), undefined, "127.0.0.1");
