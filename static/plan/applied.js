// A page with one form, which changes nothing until its button is pressed.

import { watch } from "./properties.js";

const form = document.querySelector("form.properties");
const showWaiting = (waits) => document.querySelector("main").classList.toggle("waits", waits);

if (form) {
  watch(form, (answer) => {
    if (!answer.saved) return;
    showWaiting(false);
    location.reload();
  });
  form.addEventListener("input", () => showWaiting(true));
  form.addEventListener("click", ({ target }) => target.closest("button[name=action]") && showWaiting(true));
  addEventListener("beforeunload", (event) => document.querySelector("main.waits") && event.preventDefault());
}
