// The workspace's script: shortcuts, and the live form where the page has one.

import { showHelp, showMessages, summarise, fill, focusControl, forgetChoices, switchChoice } from "./form.js";
import { keepReferences } from "./renaming.js";
import "./outline.js";
import { keepSaved } from "./saving.js";
import { keepComment } from "./stranded.js";
import { keepAnswered } from "./trial.js";

const form = document.getElementById("live");

document.querySelector(".schedule [aria-current]")?.scrollIntoView({ block: "nearest" });

for (const menu of document.querySelectorAll("details.add, details.menu")) {
  document.addEventListener("click", ({ target }) => menu.contains(target) || menu.removeAttribute("open"));
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.firstElementChild.focus();
  });
}

// A move comes back with the button in the address, for the next press.
const moved = location.hash.startsWith("#move-") && document.getElementById(location.hash.slice(1));
if (moved) {
  moved.closest("details").open = true;
  moved.focus();
}

// A link from the overview names a field, a check or the menu of supports. A field that the form
// does not draw is reached through the group that holds it.
function goToAnchor() {
  const steps = decodeURIComponent(location.hash.slice(1)).split(".");
  while (steps.length && !document.getElementById(steps.join("."))) steps.pop();
  const place = document.getElementById(steps.join("."));
  if (place?.matches("details")) place.open = true;
  if (place?.closest("#live")) focusControl(place.id);
  place?.scrollIntoView({ block: "center" });
}
addEventListener("load", goToAnchor);
addEventListener("hashchange", goToAnchor);

// Inside a text field these keys keep their usual meaning.
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.target.matches("input:not([type=checkbox]), textarea")) return;
  const key = event.key.toLowerCase();
  const button = key === "y" || (key === "z" && event.shiftKey) ? "redo" : key === "z" ? "undo" : null;
  if (button) {
    event.preventDefault();
    document.getElementById(button)?.click();
  }
});

const trial = document.getElementById("trial");
if (trial) keepAnswered(trial);

if (form?.querySelector(".read-only")) {
  summarise(form);
} else if (form) {
  const result = document.getElementById("result");
  const showOutcome = () => {
    const outcome = document.getElementById("outcome").dataset;
    showMessages(form, JSON.parse(outcome.messages));
    summarise(form);
    if (outcome.focus) focusControl(outcome.focus);
  };

  // A swap draws new elements, so what was open and where the reader was are put back.
  const aroundSwap = () => {
    const open = [...document.querySelectorAll(".editor details[open]")].map((details) => details.id);
    const scrolled = [form, result].map((pane) => [pane, pane.scrollTop]);
    return () => {
      for (const id of open) document.getElementById(id)?.setAttribute("open", "");
      for (const [pane, top] of scrolled) pane.scrollTop = top;
      showOutcome();
    };
  };

  form.addEventListener("input", ({ target }) => {
    const picked = target.matches("[data-stock]") && target.selectedOptions[0].dataset.fill;
    if (picked) fill(picked);
    if (target.matches("[name$='.$']")) switchChoice(target);
    summarise(form);
  });
  // Removing an item renumbers the rest.
  form.addEventListener("click", ({ target }) => target.closest(".remove") && forgetChoices());
  form.addEventListener("click", ({ target }) => {
    const drawing = target.closest(".gallery [data-fill]");
    if (!drawing) return;
    const gallery = drawing.closest(".gallery");
    fill(drawing.dataset.fill);
    gallery.open = false;
    focusControl(gallery.dataset.picks);
    form.dispatchEvent(new Event("input"));
  });
  form.addEventListener("focusin", ({ target }) => showHelp(target));
  result.addEventListener("click", (event) => {
    const offer = event.target.closest("[data-fill]");
    const link = event.target.closest("[data-control]");
    if (offer) {
      fill(offer.dataset.fill);
      form.querySelector("[data-stock]")?.focus();
      form.dispatchEvent(new Event("input"));
    } else if (link) {
      event.preventDefault();
      focusControl(link.dataset.control);
    }
  });
  keepReferences(form);
  keepSaved(form, aroundSwap);
  keepComment();
  showOutcome();
}
