// A case's form saves as one works. Saves go one at a time, each from the revision that the last one made.
function savingInTurn(form, post, refresh) {
  const state = document.getElementById("save-state");
  let queue = Promise.resolve();
  let edits = 0;
  let savedEdits = 0;
  const isSaved = () => edits === savedEdits;

  async function save() {
    const sentEdits = edits;
    const fresh = await post(form);
    const outcome = fresh?.getElementById("save-state")?.dataset.state ?? "failed";
    if (outcome === "saved") {
      savedEdits = sentEdits;
      const { name, value } = fresh.getElementById("saved-as");
      for (const box of document.getElementsByName(name)) box.value = value;
    }
    state.dataset.state = outcome === "saved" && !isSaved() ? "pending" : outcome;
    return fresh;
  }

  function noteEdit() {
    edits++;
    state.dataset.state = "pending";
  }
  form.addEventListener("input", noteEdit);
  // A reason is saved once it is whole, and not at each pause.
  const reason = document.getElementById("reason");
  reason?.addEventListener("change", () => {
    noteEdit();
    refresh();
  });
  reason?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    reason.blur();
  });

  // A link or a button waits for the save, so that a report or a signature has what is on the screen.
  let isLeaving = false;
  document.addEventListener("click", async (event) => {
    const target = event.target.closest("a[href]:not([href^='#']), button:not(#assess)");
    isLeaving = Boolean(target?.matches("[data-leaves-unsaved]"));
    if (!target || isLeaving || state.dataset.state !== "pending") return;
    event.preventDefault();
    await refresh();
    if (isSaved()) (document.getElementById(target.id) ?? target).click();
  });
  window.addEventListener("beforeunload", (event) => {
    if (!isSaved() && !isLeaving) event.preventDefault();
  });

  return () => (queue = queue.then(save));
}
