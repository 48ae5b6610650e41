// What has been typed in the table and is not stored yet. An edit leaves only once it is stored.

const RETRY_MS = 3000;

export class Edits {
  #cells = new Map(); // by row id, then by column: the text that was shown, and the one typed
  #refusals = {};
  #sending = false;
  #again = false;
  #offline = false;

  /** `answered` gets each reply of the server, and `changed` is called whenever `state` may differ. */
  constructor(form, answered, changed) {
    Object.assign(this, { form, answered, changed });
  }

  get rows() { return [...this.#cells.keys()]; }
  typed(id, key) { return this.#cells.get(id)?.get(key)?.typed; }
  has(id) { return this.#cells.has(id); }
  refusalsOf(id) { return (this.has(id) && this.#refusals[id]) || {}; }

  get state() {
    if (!this.#cells.size) return "saved";
    if (this.#offline) return "offline";
    return this.rows.some((id) => this.#refusals[id]) && !this.#sending ? "refused" : "pending";
  }

  put(id, key, shown, typed) {
    const row = this.#cells.get(id) ?? this.#cells.set(id, new Map()).get(id);
    row.set(key, { was: row.get(key)?.was ?? shown, typed });
  }

  /** The person has been told of the stored text, and replaces it all the same. */
  insist(id, key, stored) {
    const cell = this.#cells.get(id)?.get(key);
    if (cell && this.#refusals[id]?.[key]) cell.was = stored;
  }

  drop(id, key) {
    const row = this.#cells.get(id);
    row?.delete(key);
    if (row?.size) return;
    this.#cells.delete(id);
    delete this.#refusals[id];
  }

  async send() {
    this.#again = this.#sending;
    if (this.#sending || !this.#cells.size) return this.changed();
    const sent = Object.fromEntries([...this.#cells].map(([id, row]) =>
      [id, Object.fromEntries([...row].map(([key, { was, typed }]) => [key, [was, typed]]))]));
    this.#sending = true;
    this.changed();
    const reply = await this.#post(sent);
    this.#sending = false;
    this.#offline = !reply;
    if (reply) this.#settle(sent, reply);
    this.changed();
    if (!reply) setTimeout(() => this.send(), RETRY_MS);
    else if (this.#again) this.send();
  }

  async #post(edits) {
    const body = new FormData(this.form);
    body.set("edits", JSON.stringify(edits));
    // Signing in again in another tab renews the token.
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
    if (token) body.set("csrfmiddlewaretoken", token);
    try {
      const response = await fetch(this.form.dataset.edit, { method: "POST", body, signal: AbortSignal.timeout(60000) });
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }

  #settle(sent, reply) {
    this.#refusals = reply.refusals;
    const stored = new Map(reply.rows.map((row) => [row.id, row.cells]));
    for (const [name, cells] of Object.entries(sent)) {
      if (reply.refusals[name]) continue;
      const id = Number(name);
      for (const [key, [, typed]] of Object.entries(cells)) {
        const cell = this.#cells.get(id)?.get(key);
        if (cell?.typed === typed) this.drop(id, key);
        else if (cell) cell.was = stored.get(id)[key];
      }
    }
    this.answered(reply);
  }
}
