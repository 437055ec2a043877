// Drives a seeded board with Type-R's own REST client. The argument is the URL of /api.
const assert = require("node:assert/strict");
const { Model, memberOf, subsetOf, type } = require("type-r");
const { restfulIO } = require("type-r/endpoints/restful");

const api = process.argv[2];

const User = Model.extend({ endpoint: restfulIO(`${api}/users`), attributes: { name: "", email: "" } });
const Label = Model.extend({ endpoint: restfulIO(`${api}/labels`), attributes: { name: "" } });
const Item = Model.extend({ attributes: { text: "", done: false } });
const users = new User.Collection();
const labels = new Label.Collection();

const Task = Model.extend({
  endpoint: restfulIO(`${api}/tasks`),
  attributes: {
    version: 0,
    title: "",
    status: "TODO",
    estimate: 0,
    budget: type(Number).value(null),
    due: type(Date).value(null),
    createdAt: Date,
    assignee: memberOf(users),
    labels: subsetOf(labels),
    checklist: Item.Collection,
  },
});

async function main() {
  const tasks = new Task.Collection();
  await Promise.all([users.fetch(), labels.fetch(), tasks.fetch()]);
  assert.equal(tasks.length, 6);
  assert.equal(tasks.get(1).assignee.name, "Ada Lovelace");
  assert.deepEqual(tasks.get(1).labels.pluck("name"), ["design", "feature"]);

  const due = new Date("2030-01-02T03:04:05.678Z");
  const task = new Task({ title: "From Type-R", due, assignee: 2, labels: [1], checklist: [{ text: "Save" }] });
  await task.save();
  assert.deepEqual([task.id, task.version], [7, 1]);
  assert.match(task.checklist.first().id, /^[0-9a-f-]{36}$/);

  const stale = new Task({ id: 7 });
  await stale.fetch();
  assert.deepEqual(stale.due, due);

  task.title = "Updated by Type-R";
  task.checklist.first().done = true;
  await task.save();
  assert.equal(task.version, 2);
  await assert.rejects(stale.save());

  await tasks.get(2).destroy();
  assert.equal(tasks.get(2), undefined);
  await tasks.fetch({ params: { status: "TODO" } });
  assert.deepEqual(tasks.pluck("id"), [1, 7]);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
