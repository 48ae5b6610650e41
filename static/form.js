// What the form shows beside its controls. Nothing here talks to the server.

const byId = (id) => document.getElementById(id);

function reveal(element) {
  for (let at = element.closest("details"); at; at = at.parentElement.closest("details")) at.open = true;
}

export function focusControl(id) {
  const place = byId(id);
  const control = place?.matches("div") ? place.querySelector("select, input:not([type=hidden]), button:not(.remove)") : place;
  if (control) {
    reveal(control);
    control.focus();
  }
}

export function showHelp(control) {
  byId("help").textContent = control.closest(".field")?.querySelector(".help").textContent ?? "";
}

// Each message is [control's id, "error" or "doubt", text].
export function showMessages(form, messages) {
  for (const old of form.querySelectorAll(".message:not(:empty)")) {
    old.textContent = "";
    old.className = "message";
  }
  for (const control of form.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const [id, level, text] of messages) {
    const place = byId(`${id}.message`);
    if (!place) continue;
    place.textContent = text[0].toUpperCase() + text.slice(1);
    place.className = `message ${level}`;
    if (level === "error") {
      if (!byId(id).matches("div")) byId(id).setAttribute("aria-invalid", "true");
      reveal(place);
    }
  }
}

// Going back to an earlier choice, such as a type of load, brings back what was typed in it.
const earlier = new Map();

export const forgetChoices = () => earlier.clear();

export function switchChoice(select) {
  const group = select.closest(".group");
  const shown = group.querySelector(':scope > [name$=".$shown"]').value;
  const remembered = earlier.get(`${group.id} ${select.value}`);
  earlier.set(`${group.id} ${shown}`, group);
  if (remembered && remembered !== group) {
    const chosen = select.value;
    group.replaceWith(remembered);
    byId(select.id).value = chosen;
    byId(select.id).focus();
  }
}

export function fill(json) {
  for (const [id, text] of Object.entries(JSON.parse(json))) {
    if (byId(id)) byId(id).value = text;
  }
}

function differsFromDefault(control, words) {
  if (control.type === "checkbox") {
    return String(control.checked) !== control.dataset.default && (control.checked ? words.yes : words.no);
  }
  if (control.matches("select")) return control.value !== control.dataset.default && control.selectedOptions[0].text;
  const text = control.value.trim();
  if (!text || text === control.placeholder) return false;
  return /[a-z]$/i.test(text) ? text : `${text} ${control.nextElementSibling?.textContent ?? ""}`.trim();
}

// A closed "more" lists what in it is not the default, and the size picker follows b and h.
export function summarise(form) {
  for (const more of form.querySelectorAll("details.more")) {
    const digest = more.querySelector(".digest");
    digest.textContent = [...more.querySelectorAll("select, input:not([type=hidden])")]
      .filter((control) => byId(`has_${control.name.split(".")[0]}`)?.checked !== false) // its group is switched off
      .map((control) => [control.labels[0].textContent, differsFromDefault(control, digest.dataset)])
      .filter(([, value]) => value)
      .map(([label, value]) => `${label}: ${value}`)
      .join(" · ");
  }
  const number = (text) => Number(text.replace(",", "."));
  const matches = (option) =>
    Object.entries(JSON.parse(option.dataset.fill)).every(([id, text]) => number(byId(id).value) === number(text));
  for (const picker of form.querySelectorAll("[data-stock]")) {
    picker.selectedIndex = Math.max(0, [...picker.options].findIndex((o) => o.dataset.fill && matches(o)));
  }
}
