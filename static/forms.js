// What holds for every form: it is sent once, by the person who opened it, and its text is kept.

import { forget, forgetOnceTaken, newTab, offer, page, person, store, storedUnder, summaryOf } from "./storage.js";

const TOKEN = "csrfmiddlewaretoken";
const PATIENCE = 10_000; // ms after which a button that led nowhere may be pressed again
const TEXT = "textarea, input:not([type]), [type=text], [type=email], [type=number], [type=date]";

// Signing in again, in another tab, changes the token. The server then checks who that was.
export function identity() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  return { ...(token && { [TOKEN]: token }), ...(person && { _person: person }) };
}

document.addEventListener("formdata", ({ formData }) => {
  if (!formData.has(TOKEN)) return;
  for (const [name, value] of Object.entries(identity())) formData.set(name, value);
});

// On the window, so that it sees only what no other script has held back.
let pressed = null;
window.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
  const button = event.submitter ?? event.target;
  if (pressed?.button === button && Date.now() - pressed.at < PATIENCE) event.preventDefault();
  else pressed = { button, at: Date.now() };
});
window.addEventListener("pageshow", ({ persisted }) => persisted && (pressed = null));

// Back and Reload then ask for the page, and do not send its form again.
if ("posted" in page) history.replaceState(null, "", location.href);

const isTicked = (control) => control.matches("[type=checkbox], [type=radio]");
const nameOf = (control) => (isTicked(control) ? `${control.name}=${control.value}` : control.name);
const valueOf = (control) => (isTicked(control) ? control.checked : control.value);
const keys = new Map();

// For a form that saves without leaving its page.
export function markSaved(form) {
  for (const control of form.querySelectorAll(TEXT)) control.defaultValue = control.value;
  forget(keys.get(form));
}

// A hidden control with `data-kept` says what the text was written over, and returns with it.
function keepText(form, name) {
  const controls = [...form.querySelectorAll(`${TEXT}, select, [type=checkbox], [type=radio], [data-kept]`)].filter((c) => c.name);
  const formKey = `typed ${person} ${location.pathname} ${name}`;
  const key = `${formKey} ${newTab()}`;
  const touched = new Set(form.querySelectorAll("[data-kept]"));
  keys.set(form, key);
  forgetOnceTaken(form, key);
  form.addEventListener("input", ({ target }) => {
    if (controls.includes(target)) touched.add(target);
    const typed = [...touched].filter((control) => control.matches(TEXT) && (control.value !== control.defaultValue || "saves" in form.dataset));
    if (!typed.length) return forget(key);
    const values = Object.fromEntries([...touched].map((control) => [nameOf(control), valueOf(control)]));
    store(key, { values, about: summaryOf(typed) });
  });
  for (const found of storedUnder(formKey)) {
    const differing = () => controls.filter((control) => nameOf(control) in found.values && found.values[nameOf(control)] !== valueOf(control));
    if (!differing().some((control) => control.matches(TEXT))) forget(found.key);
    else offer(form, found, () => {
      const changed = differing();
      for (const control of changed) control[isTicked(control) ? "checked" : "value"] = found.values[nameOf(control)];
      for (const control of changed) control.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
}

// The live forms and the comments keep their own text. Neither a password nor a sign-in is stored.
const plain = person ? document.querySelectorAll("form[method=post]:not([hx-post], .say)") : [];
const counts = new Map();
for (const form of plain) {
  const action = form.getAttribute("id") ?? form.getAttribute("action") ?? "";
  counts.set(action, (counts.get(action) ?? 0) + 1);
  if (form.querySelector(TEXT) && !form.querySelector("[name=username]")) keepText(form, `${action}#${counts.get(action)}`);
}
