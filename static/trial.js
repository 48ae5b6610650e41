// A form that stores nothing: each change asks for the result again.

import { showHelp, showMessages, summarise } from "./form.js";
import { isSignIn } from "./faults.js";
import { identity } from "./forms.js";
import { forget, forgetOnceTaken, newTab, offer, resumed, tellNextPage } from "./storage.js";
import { asServed, keyOf, putBack, strand, strandedOf } from "./stranded.js";

// Its text comes back by itself after a switch of units or language. With `data-kept` it is also
// offered on any later visit.
function keepText(form) {
  const [tab, start] = [newTab(), asServed(form)];
  const key = keyOf(form, tab);
  const isKept = "kept" in form.dataset;
  let isTyped = false;
  let redraw = false;
  function recover(found) {
    putBack(form, found);
    redraw = true; // it may be in other units, or another language
    form.dispatchEvent(new Event("input"));
  }
  form.addEventListener("input", () => {
    isTyped = true;
    if (isKept) strand(form, { tab, start });
  });
  form.addEventListener("htmx:configRequest", ({ detail }) => {
    Object.assign(detail.parameters, identity(), redraw && { _redraw: "" });
    redraw = false;
  });
  document.addEventListener("submit", ({ target }) => {
    if (!isTyped || !target.elements.next) return;
    strand(form, { tab, start });
    tellNextPage("resume", key);
  });
  forgetOnceTaken(form, key);
  for (const found of strandedOf(form)) {
    if (found.key === resumed) recover(found);
    if (found.key === resumed || !isKept) forget(found.key);
    else offer(form, found, () => recover(found));
  }
}

export function keepAnswered(form) {
  let open = [];
  const showOutcome = () => {
    showMessages(form, JSON.parse(document.getElementById("outcome").dataset.messages));
    summarise(form);
  };
  // An ended session answers with the sign-in page.
  const isAnswer = (xhr) => xhr.status === 200 && !isSignIn(xhr.responseURL);

  form.addEventListener("input", () => document.body.classList.add("waiting"));
  form.addEventListener("focusin", ({ target }) => showHelp(target));
  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    detail.shouldSwap = isAnswer(detail.xhr);
    open = [...document.querySelectorAll(".editor details[open]")].map((details) => details.id);
  });
  document.addEventListener("htmx:afterSettle", () => {
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    document.body.classList.remove("waiting");
    document.getElementById("failed").hidden = true;
    showOutcome();
  });
  const showFailure = () => (document.getElementById("failed").hidden = false);
  for (const fault of ["htmx:sendError", "htmx:timeout"]) form.addEventListener(fault, showFailure);
  form.addEventListener("htmx:afterOnLoad", ({ detail }) => isAnswer(detail.xhr) || showFailure());
  showOutcome();
  // htmx starts to listen to the form once the page is read.
  if (document.readyState === "complete") keepText(form);
  else document.addEventListener("DOMContentLoaded", () => keepText(form));
}
