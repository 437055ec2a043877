// Drives a seeded board with react-admin's data provider, and then with the one in docs/admin.md.
// The arguments are the URL of /api and the URL of a module that holds that page's code.
const assert = require("node:assert/strict");
const jsonServerProvider = require("ra-data-json-server");

const [api, recipe] = process.argv.slice(2);
const stock = jsonServerProvider(api);

const ids = ({ data }) => data.map(({ id }) => id);
const read = async (id) => (await stock.getOne("tasks", { id })).data;
const FIRST_PAGE = { pagination: { page: 1, perPage: 10 }, sort: { field: "id", order: "ASC" }, filter: {} };

async function expectList(params, expectedIds, total = expectedIds.length) {
  const list = await stock.getList("tasks", { ...FIRST_PAGE, ...params });
  assert.deepEqual([params, ids(list), list.total], [params, expectedIds, total]);
}

async function reading() {
  await expectList({}, [1, 2, 3, 4, 5, 6]);
  await expectList({ pagination: { page: 2, perPage: 4 } }, [5, 6], 6);
  await expectList({ pagination: { page: 3, perPage: 4 } }, [], 6);
  await expectList({ sort: { field: "title", order: "DESC" } }, [6, 5, 3, 4, 2, 1]);
  await expectList({ sort: { field: "estimate", order: "DESC" }, pagination: { page: 1, perPage: 2 } }, [4, 1], 6);

  await expectList({ filter: { status: "DOING" } }, [3, 4]);
  await expectList({ filter: { status: ["TODO", "DONE"] } }, [1, 2, 5, 6]);
  await expectList({ filter: { labels: 2, assignee: 1 } }, [1, 5]);
  await expectList({ filter: { assignee: "null" } }, [2]);
  await expectList({ filter: { estimate_gt: 3 } }, [1, 4]);
  await expectList({ filter: { checklist: { done: false } } }, [1, 3]);
  await expectList({ filter: { q: "INVOICE totals" } }, [3]);
  await expectList({ filter: { q: "format" } }, [2, 6]);
  await expectList({ filter: { q: "format" }, pagination: { page: 2, perPage: 1 } }, [6], 2);
  await assert.rejects(stock.getList("tasks", { ...FIRST_PAGE, meta: { embed: "users" } }), { status: 400 });

  const users = await stock.getMany("users", { ids: [1, 3, 99] });
  assert.deepEqual(
    users.data.map(({ name }) => name),
    ["Ada Lovelace", "Alan Turing"],
  );
  const alans = await stock.getManyReference("tasks", { ...FIRST_PAGE, target: "assignee", id: 3 });
  assert.deepEqual([ids(alans), alans.total], [[4, 6], 2]);
  const features = { ...FIRST_PAGE, target: "labels", id: 2, sort: { field: "id", order: "DESC" } };
  const firstTwo = await stock.getManyReference("tasks", { ...features, pagination: { page: 1, perPage: 2 } });
  assert.deepEqual([ids(firstTwo), firstTwo.total], [[5, 4], 3]);
}

async function writingWithPut() {
  const { data: made } = await stock.create("tasks", { data: { title: "Made", assignee: 1, labels: [1] } });
  await assert.rejects(stock.updateMany("tasks", { ids: [made.id], data: { status: "DONE" } }), { status: 422 });
  await stock.updateMany("tasks", { ids: [made.id], data: { title: "Reset" } });
  assert.deepEqual(await read(made.id), { ...made, version: 2, title: "Reset", assignee: null, labels: [] });

  await stock.deleteMany("tasks", { ids: [made.id] });
  await assert.rejects(read(made.id), { status: 404 });
}

async function writingWithTheRecipe() {
  const provider = (await import(recipe)).typerProvider(api);
  const update = async (previousData, data) =>
    (await provider.update("tasks", { id: previousData.id, data, previousData })).data;

  const before = [await read(1), await read(3)];
  assert.deepEqual(await provider.updateMany("tasks", { ids: [1, 3], data: { status: "DONE" } }), { data: [1, 3] });
  const [first, third] = [await read(1), await read(3)];
  assert.deepEqual(
    [first, third],
    before.map((task) => ({ ...task, status: "DONE", version: 2 })),
  );

  assert.deepEqual(await update(third, { estimate: 4 }), { ...third, estimate: 4, version: 3 });
  await assert.rejects(update(third, { estimate: 5 }), { status: 409 });
  await assert.rejects(update(await read(3), { ...third, estimate: 5 }), { status: 409 });

  const edited = { ...first, title: "Edited", assignee: null, checklist: first.checklist.slice(1) };
  assert.deepEqual(await update(first, edited), { ...edited, version: 3 });
  // JavaScript reads 1200.50 as 1200.5, so a budget that was sent back would have lost its scale.
  assert.match(await (await fetch(`${api}/tasks/1`)).text(), /"budget":1200\.50,/);

  const { data: ada } = await provider.getOne("users", { id: 1 });
  const emptied = await provider.update("users", { id: 1, data: { ...ada, email: null }, previousData: ada });
  assert.deepEqual(emptied.data, { ...ada, email: "" });
}

reading()
  .then(writingWithPut)
  .then(writingWithTheRecipe)
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
