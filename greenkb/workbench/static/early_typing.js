// A page can be typed in before its deferred scripts listen. They are told of those edits once they do,
// since otherwise an old verdict would stand beside a changed figure, and the change would not be saved.
const editedEarly = new Set();
const noteEarlyEdit = (event) => editedEarly.add(event.target);

document.addEventListener("input", noteEarlyEdit);
document.addEventListener("DOMContentLoaded", () => {
  document.removeEventListener("input", noteEarlyEdit);
  for (const control of editedEarly) control.dispatchEvent(new Event("input", { bubbles: true }));
});
