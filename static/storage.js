// What could not be saved outlives its tab, in the browser's storage, until its form is opened again.

export const page = document.querySelector("meta[name=page]").dataset;
export const { person } = page;
export const newTab = () => [...crypto.getRandomValues(new Uint32Array(3))].map((n) => n.toString(36)).join("");

// Storage may be full or switched off. The open tab still holds the text.
export function withStorage(use) {
  try {
    return use(localStorage, sessionStorage);
  } catch {
    return null;
  }
}

export const store = (key, kept) => withStorage((local) => local.setItem(key, JSON.stringify({ ...kept, at: Date.now() })));
export const forget = (key) => withStorage((local) => local.removeItem(key));

// Each tab has its own key, which is the form's key and the tab's id. The oldest comes first.
export function storedUnder(formKey) {
  const isOwn = (key) => key === formKey || key.startsWith(`${formKey} `);
  const found = withStorage((local) => Object.keys(local).filter(isOwn).map((key) => ({ ...JSON.parse(local[key]), key })));
  return (found ?? []).sort((one, other) => one.at - other.at);
}

// A note for the page that this tab opens next, and for no later one.
export const tellNextPage = (name, value) => withStorage((_, session) => session.setItem(name, JSON.stringify(value)));

function told(name) {
  return withStorage((_, session) => {
    const value = JSON.parse(session.getItem(name));
    session.removeItem(name);
    return value;
  });
}

export const resumed = told("resume");

// The text of a form that was sent is dropped only once the answer shows that it was taken.
const sent = told("sent");
const isAnswer = performance.getEntriesByType("navigation")[0]?.type === "navigate" && document.referrer === sent?.from;
if (isAnswer && sent.person === person && !document.querySelector(".flash.error:not([hidden]), .errorlist, [aria-invalid=true]")) {
  forget(sent.key);
}

export function forgetOnceTaken(form, key) {
  const from = location.href.split("#")[0];
  form.addEventListener("submit", () => tellNextPage("sent", { key, from, person }));
}

// `about` says what was typed, so that the texts of two tabs can be told apart.
export function offer(place, { key, at, about }, recover) {
  const notice = document.getElementById("never-saved").content.firstElementChild.cloneNode(true);
  const when = at && new Date(at).toLocaleString(document.documentElement.lang, { dateStyle: "short", timeStyle: "short" });
  notice.querySelector(".about").textContent = [when, about].filter(Boolean).join(" · ");
  notice.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    notice.remove();
    if (target.value === "recover") recover();
    forget(key);
  });
  place.before(notice);
  for (let at = notice.closest("details"); at; at = at.parentElement.closest("details")) at.open = true;
}

export function summaryOf(controls) {
  const words = (control) => {
    const label = control.labels?.[0]?.textContent.trim() ?? control.getAttribute("aria-label");
    const value = control.type === "checkbox" ? (control.checked ? "✓" : "—") : (control.selectedOptions?.[0]?.text ?? control.value);
    return [label, (value.length > 60 ? `…${value.slice(-60)}` : value) || "—"].filter(Boolean).join(": ");
  };
  const shown = controls.filter((control) => control.type !== "hidden");
  return [...shown.slice(0, 4).map(words), ...(shown.length > 4 ? ["…"] : [])].join(" · ");
}
