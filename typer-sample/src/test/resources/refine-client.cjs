// Drives a seeded board with Refine's data provider. The argument is the URL of /api.
const assert = require("node:assert/strict");
const { default: dataProvider } = require("@refinedev/simple-rest");

const provider = dataProvider(process.argv[2]);

const where = (field, operator, value) => ({ field, operator, value });

async function expectList(params, expectedIds, total = expectedIds.length) {
  const list = await provider.getList({ resource: "tasks", ...params });
  assert.deepEqual([params, list.data.map(({ id }) => id), list.total], [params, expectedIds, total]);
}

async function main() {
  await expectList({}, [1, 2, 3, 4, 5, 6]);
  await expectList({ pagination: { currentPage: 2, pageSize: 4 } }, [5, 6], 6);
  const sorters = [
    { field: "estimate", order: "asc" },
    { field: "title", order: "desc" },
  ];
  await expectList({ sorters }, [6, 2, 5, 3, 1, 4]);
  await expectList({ sorters, filters: [where("labels", "eq", 2)], pagination: { pageSize: 2 } }, [5, 1], 3);

  await expectList({ filters: [where("status", "eq", "DOING")] }, [3, 4]);
  await expectList({ filters: [where("status", "ne", "DOING")] }, [1, 2, 5, 6]);
  await expectList({ filters: [where("estimate", "gte", 5)] }, [1, 4]);
  await expectList({ filters: [where("estimate", "lte", 2)] }, [2, 6]);
  await expectList({ filters: [where("estimate", "gte", 2), where("estimate", "lte", 3)] }, [2, 3, 5]);
  await expectList({ filters: [where("assignee", "in", [2, 3])] }, [3, 4, 6]);
  await expectList({ filters: [where("title", "contains", "BOARD")] }, [1, 4]);
  await expectList({ filters: [where("title", "contains", ".*")] }, []);
  await expectList({ filters: [where("q", "eq", "format")] }, [2, 6]);

  // The provider sends the operators that it does not know as equality. docs/admin.md gives these ways around that.
  await expectList({ filters: [where("estimate", "gt", 3)] }, [3, 5]);
  await expectList({ filters: [where("estimate_gt", "eq", 3)] }, [1, 4]);
  await expectList({ filters: [where("estimate_lt", "eq", 3)] }, [2, 6]);
  await expectList({ filters: [where("status", "ne", ["TODO", "DONE"])] }, [3, 4]);

  const labels = await provider.getMany({ resource: "labels", ids: [2, 4] });
  assert.deepEqual(
    labels.data.map(({ name }) => name),
    ["feature", "design"],
  );

  const task = { resource: "tasks", id: 3 };
  const { data: before } = await provider.getOne(task);
  const edit = { ...task, variables: { status: "DONE", version: before.version } };
  assert.deepEqual((await provider.update(edit)).data, { ...before, status: "DONE", version: 2 });
  await assert.rejects(provider.update(edit), { statusCode: 409 });
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
