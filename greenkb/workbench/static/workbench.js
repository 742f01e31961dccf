// Conveniences only: every page works without this file.
const byId = (id) => document.getElementById(id);
// The controls that hold a value or its unit, and not a note about it.
const VALUE_CONTROLS = "[data-field] > input, [data-field] > select, [data-rows] *, .choices input";
const isValueBox = (element) => element.matches(VALUE_CONTROLS) && element.type === "text";

// The server judges the form after each change. Its page supplies the verdict, the faults and which fields apply.
// An answer is used only if nothing was typed since it was asked for, so nothing typed is lost.
function followDossier(form) {
  let latest = 0;
  let timer;
  let awaitingBlur = null;
  let send = () => post(form);
  if ("saves" in form.dataset) send = savingInTurn(form, post, refresh);
  async function refresh() {
    clearTimeout(timer);
    const turn = ++latest;
    const fresh = await send();
    if (turn !== latest) return;
    const answered = Boolean(fresh?.getElementById("verdict"));
    byId("offline").hidden = answered;
    byId("verdict").hidden = byId("result").hidden = !answered;
    if (!answered) return;
    adopt(fresh);
    // A figure that is half typed is not yet the value that evidence is given for.
    if (isValueBox(document.activeElement)) awaitingBlur = fresh;
    else adoptBoxes(fresh);
  }
  form.addEventListener("input", (event) => {
    latest++;
    awaitingBlur = null;
    if (event.target.matches(VALUE_CONTROLS)) {
      const reason = event.target.closest("[data-field]")?.querySelector("[data-confirm] input");
      if (reason) reason.value = "";
    }
    clearTimeout(timer);
    timer = setTimeout(refresh, 350);
  });
  form.addEventListener("focusout", () => {
    if (awaitingBlur) adoptBoxes(awaitingBlur);
    awaitingBlur = null;
  });
  // Enter would otherwise press the first download button.
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input:not([type=file])")) {
      event.preventDefault();
      refresh();
    }
  });
  byId("assess").addEventListener("click", (event) => {
    event.preventDefault();
    refresh().then(() => byId("verdict").scrollIntoView({ block: "nearest" }));
  });
}

// The page that the server answers with, or null if it does not answer.
async function post(form) {
  const fields = [...new FormData(form)].filter(([, value]) => typeof value === "string");
  try {
    const response = await fetch(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(fields) });
    return new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    return null;
  }
}

function adopt(fresh) {
  const opened = [...document.querySelectorAll(".check[open]")].map((each) => each.id);
  const focused = document.activeElement.closest("#result [id]")?.id;
  for (const part of fresh.querySelectorAll("[data-live]")) byId(part.id)?.replaceChildren(...part.childNodes);
  for (const field of fresh.querySelectorAll("[data-field]")) byId(field.id).hidden = field.hidden;
  for (const rows of fresh.querySelectorAll("[data-rows]")) {
    byId(rows.id).append(...[...rows.children].slice(byId(rows.id).children.length));
  }
  for (const box of fresh.querySelectorAll("[data-confirm]")) byId(box.id).className = box.className;
  for (const unit of fresh.querySelectorAll("[data-unit]")) {
    const own = byId(unit.id);
    if (own && own.value !== unit.value) own.innerHTML = unit.innerHTML;
  }
  for (const id of opened) byId(id)?.setAttribute("open", "");
  if (focused) (byId(focused)?.querySelector("summary") ?? byId(focused))?.focus();
}

// Take over what the server made of the boxes: a unit moved to its control, and notes that lapsed with their value.
function adoptBoxes(fresh) {
  for (const box of fresh.querySelectorAll("[data-synced]")) {
    const own = byId(box.id);
    if (own && own.value.trim() !== box.value) own.value = box.value;
  }
}

if (document.querySelector("#dossier > fieldset:enabled")) followDossier(byId("dossier"));

// Changing language takes the form along.
document.querySelector(".language").addEventListener("click", (event) => {
  const form = byId(event.currentTarget.dataset.form);
  if (!form) return;
  event.preventDefault();
  form.setAttribute("action", event.currentTarget.href);
  form.submit();
});
