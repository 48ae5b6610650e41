// The unsaved text of a form whose controls come and go, so that they are kept along with it.

import { forget, person, store, storedUnder, summaryOf, withStorage } from "./storage.js";

const NOT_TYPED = ["csrfmiddlewaretoken", "_person"];
const formKey = (form) => `unsaved ${person} ${form.getAttribute("hx-post")}`;

export const keyOf = (form, tab) => `${formKey(form)} ${tab}`;
export const valuesOf = (form) => Object.fromEntries([...new FormData(form)].filter(([name]) => !NOT_TYPED.includes(name)));

export function asServed(form) {
  const copy = form.cloneNode(true);
  copy.reset();
  return valuesOf(copy);
}

export const changedSince = (start, now) => Object.keys({ ...start, ...now }).filter((name) => start[name] !== now[name]);

// `kept.start` is the form as it was last saved.
export function strand(form, kept) {
  const values = valuesOf(form);
  const changed = new Set(changedSince(kept.start, values));
  const about = summaryOf([...form.elements].filter((control) => changed.has(control.name)));
  store(keyOf(form, kept.tab), { ...kept, values, about, html: document.getElementById("fields").innerHTML });
}

export const release = (form, tab) => forget(keyOf(form, tab));
export const strandedOf = (form) => storedUnder(formKey(form));

export function putBack(form, found) {
  document.getElementById("fields").innerHTML = found.html;
  for (const control of form.querySelectorAll("[name]:not(button)")) {
    if (NOT_TYPED.includes(control.name)) continue;
    if (control.type === "checkbox") control.checked = control.name in found.values;
    else control.value = found.values[control.name] ?? "";
  }
}

// A comment is kept from its first key until it is seen in its thread.
export function keepComment() {
  const box = document.querySelector(".say textarea");
  if (!box) return;
  const name = `comment ${person} ${box.form.action}`;
  const keep = () => withStorage((storage) => (box.value ? storage.setItem(name, box.value) : storage.removeItem(name)));
  const kept = withStorage((storage) => storage.getItem(name)) ?? "";
  const posted = [...document.querySelectorAll(".comment p")].some((p) => p.textContent === kept.trim());
  box.value = posted ? "" : kept;
  if (box.value) box.closest("details").open = true;
  keep();
  box.addEventListener("input", keep);
}
