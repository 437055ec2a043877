// Holds one event stream for all of the board's tabs. A browser opens only six HTTP/1.1 connections to a host, so with a
// stream for each tab, the sixth tab could load nothing.

const EVENTS = ["ready", "resync", "saved", "destroyed"];
const FIRST_RETRY_MILLIS = 500;
const LONGEST_RETRY_MILLIS = 4_000;

const tabs = new Set();
let source = null;
let isReady = false;
let retryMillis = FIRST_RETRY_MILLIS;
let retryTimer;

if ("onconnect" in self) self.onconnect = ({ ports }) => serve(ports[0]);
else serve(self); // the worker of a single tab

function serve(tab) {
  tab.onmessage = ({ data }) => (data === "join" ? join(tab) : leave(tab));
}

function join(tab) {
  tabs.add(tab);
  if (isReady) tab.postMessage({ type: "ready" });
  else if (!source) connect();
}

function leave(tab) {
  tabs.delete(tab);
  if (tabs.size === 0) disconnect();
}

function connect() {
  disconnect();
  source = new EventSource("../api/tasks/events");
  source.addEventListener("ready", () => {
    isReady = true;
    retryMillis = FIRST_RETRY_MILLIS;
  });
  for (const type of EVENTS) source.addEventListener(type, ({ data }) => tellTabs({ type, data }));
  // EventSource itself gives up for good on an error status, such as a proxy's 502 during a restart.
  source.addEventListener("error", reconnectSoon);
}

function disconnect() {
  clearTimeout(retryTimer);
  source?.close();
  source = null;
  isReady = false;
}

function reconnectSoon() {
  disconnect();
  tellTabs({ type: "offline" });
  retryTimer = setTimeout(connect, retryMillis);
  retryMillis = Math.min(retryMillis * 2, LONGEST_RETRY_MILLIS);
}

function tellTabs(message) {
  tabs.forEach((tab) => tab.postMessage(message));
}
