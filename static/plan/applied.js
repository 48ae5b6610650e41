// A page with one form, which changes nothing until its button is pressed.

import { watch } from "./properties.js";

const form = document.querySelector("form.properties");
if (form) watch(form, (answer) => answer.saved && location.reload());
