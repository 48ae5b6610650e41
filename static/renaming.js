// Renaming a node, a bar or a group in a frame's tables renames whatever refers to it.

const NAMED = /^inputs\.(nodes|bars|groups)\.\d+\.name$/;
const REFERENCES = {
  nodes: /^inputs\.(bars\.\d+\.nodes\.\d|supports\.\d+\.name|\w+\.\d+\.node)$/,
  bars: /^inputs\.\w+\.\d+\.bar$/,
  groups: /^inputs\.(bars\.\d+\.group|\w+\.\d+\.bar)$/,
};

export function keepReferences(form) {
  let before = "";
  form.addEventListener("focusin", ({ target }) => {
    before = NAMED.test(target.id) ? target.value.trim() : "";
  });
  form.addEventListener("change", ({ target }) => {
    const table = NAMED.exec(target.id)?.[1];
    if (!table || !before) return;
    const name = target.value.trim();
    const controls = [...form.elements];
    const others = controls.filter((each) => each !== target && NAMED.exec(each.id)?.[1] === table);
    // With a name that another row has or had, it is not known which row a reference means.
    if (!name || others.some((each) => [name, before].includes(each.value.trim()))) return;
    for (const control of controls) {
      if (REFERENCES[table].test(control.id) && control.value.trim() === before) control.value = name;
    }
    before = name;
    form.dispatchEvent(new Event("input"));
  });
}
