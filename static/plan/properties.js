// A form that the server reads on each change. It redraws only when its controls differ.

import { fill, focusControl, showMessages, summarise } from "../form.js";

export function watch(form, onAnswer) {
  const [fields, said] = [form.querySelector(".fields"), form.querySelector(".said")];
  let turn = Promise.resolve();

  async function submit(extra) {
    const body = new FormData(form);
    for (const [name, value] of Object.entries(extra)) body.set(name, value);
    const answer = await fetch(form.getAttribute("action"), { method: "POST", body }).then((response) => response.json())
      .catch(() => ({ messages: [], said: document.querySelector("#saving [data-when=failed]")?.textContent ?? "✗" }));
    if (answer.fields) {
      const open = [...fields.querySelectorAll("details[open]")].map((each) => each.id);
      const focused = answer.focus || document.activeElement.id;
      fields.innerHTML = answer.fields;
      for (const each of fields.querySelectorAll("details")) each.open ||= open.includes(each.id);
      if (form.isConnected) focusControl(focused);
    }
    if (answer.shown) form.elements._shown.value = answer.shown;
    Object.assign(said, { textContent: answer.said, hidden: !answer.said });
    if (form.isConnected) {
      showMessages(form, answer.messages);
      summarise(form);
    }
    onAnswer(answer);
  }

  // One at a time, since each starts from what the last one saved.
  const send = (extra = {}) => (turn = turn.then(() => submit(extra)));
  form.addEventListener("change", ({ target }) => {
    if (target.matches("[data-stock]")) fill(target.selectedOptions[0].dataset.fill ?? "{}");
    send();
  });
  form.addEventListener("click", ({ target }) => {
    const action = target.closest("button[name=action]")?.value;
    if (action) send({ _action: action });
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter?.name === "_apply") send({ _apply: event.submitter.value });
  });
  summarise(form);
}
