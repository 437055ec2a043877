import { itemIn, PLAIN_FIELDS, same } from "./draft.js";

/** Combines two drafts that both began as `base`. Where both changed one value, `mine` wins. */
export function merge(base, mine, theirs) {
  return {
    ...mergeFields(PLAIN_FIELDS, base, mine, theirs),
    labels: mergeLabels(base.labels, mine.labels, theirs.labels),
    checklist: mergeChecklists(base, mine, theirs),
  };
}

function mergeFields(fields, base, mine, theirs) {
  return Object.fromEntries(fields.map((field) => [field, mine[field] === base[field] ? theirs[field] : mine[field]]));
}

function mergeLabels(base, mine, theirs) {
  const kept = theirs.filter((id) => mine.includes(id) || !base.includes(id));
  const added = mine.filter((id) => !base.includes(id) && !theirs.includes(id));
  return [...kept, ...added];
}

function mergeChecklists(base, mine, theirs) {
  const ids = (draft, other) => draft.checklist.map(({ id }) => id).filter((id) => itemIn(other, id));
  const reorderedByMe = !same(ids(mine, base), ids(base, mine));
  const [leading, following] = reorderedByMe ? [mine, theirs] : [theirs, mine];
  const extra = following.checklist.filter(({ id }) => id === undefined || !itemIn(leading, id));

  return [...leading.checklist, ...extra].flatMap((item) => {
    const [before, my, their] = [base, mine, theirs].map((draft) => itemIn(draft, item.id));
    if (!before) return [item];
    if (my && their) return [{ id: item.id, ...mergeFields(["text", "done"], before, my, their) }];
    // One side removed it. It stays only if the other side edited it meanwhile.
    return same(item, before) ? [] : [item];
  });
}
