// The firm's prices. Each is saved when its field is left, and leaving the page waits for that.

import { markSaved } from "./forms.js";

const RETRY_MS = 3000;
const form = document.getElementById("prices");
const status = document.getElementById("prices-state");
let typings = 0; // counts changes, so that an answer tells how many of them it covers
let answered = 0;
let sending = null;

const show = (state) => (status.dataset.state = state);

async function post(body) {
  try {
    const headers = { "Tijeral-In-Place": "true" };
    const response = await fetch(form.action, { method: "POST", body, headers, keepalive: true, signal: AbortSignal.timeout(60000) });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    return page.getElementById("prices") && page;
  } catch {
    return null;
  }
}

// What has been typed since the request left stays as it is.
function take(page, sent) {
  for (const fresh of page.querySelectorAll("#prices .price")) {
    const own = form.elements[fresh.querySelector("input").name]?.closest(".price");
    if (!own) continue;
    for (const { name, value, ariaInvalid } of fresh.querySelectorAll("[name]")) {
      const control = form.elements[name];
      if (control.value === sent.get(name) && control.value !== value) control.value = value;
      control.ariaInvalid = ariaInvalid;
    }
    own.querySelector(".said").replaceWith(fresh.querySelector(".said"));
  }
  for (const id of ["cost", "counted"]) document.getElementById(id).replaceWith(page.getElementById(id));
}

async function send() {
  const [sent, covered] = [new FormData(form), typings];
  show("pending");
  const page = await post(sent);
  if (!page) {
    setTimeout(save, RETRY_MS);
    return show("offline");
  }
  take(page, sent);
  answered = covered;
  if (answered !== typings) return;
  const isRefused = form.querySelector("[aria-invalid=true]");
  show(isRefused ? "refused" : "saved");
  if (!isRefused) markSaved(form);
}

// One request at a time, each with what the one before has stored.
const save = () => (sending = Promise.resolve(sending).then(() => answered !== typings && send()));

function typed() {
  typings += 1;
  show("");
}
form.addEventListener("input", typed);
form.addEventListener("change", save);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  typed();
  save();
});

function holdBack(event, resume) {
  if (answered === typings || status.dataset.state === "offline" || event.defaultPrevented) return;
  event.preventDefault();
  save().then(() => status.dataset.state === "saved" && resume());
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target])");
  if (link && !event.ctrlKey && !event.metaKey) holdBack(event, () => location.assign(link.href));
});
document.addEventListener("submit", (event) => holdBack(event, () => event.target.requestSubmit(event.submitter)));
window.addEventListener("beforeunload", (event) => {
  if (answered === typings && status.dataset.state !== "refused") return;
  save();
  event.preventDefault();
});
