// The little that the screens need beyond forms and links.
"use strict";

// On a phone, each cell shows its column's title.
for (const table of document.querySelectorAll("table")) {
  const titles = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  for (const row of table.tBodies[0].rows) titles.forEach((title, at) => (row.cells[at].dataset.title = title));
}

const job = document.querySelector('#job[data-state="running"]');
if (job) {
  const look = async () => {
    const answer = await fetch(location.href).catch(() => null);
    if (!answer) return (job.querySelector('[role="status"]').textContent = job.dataset.stopped);
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    const now = page.querySelector('#job[data-state="running"]');
    if (!now) return location.reload();
    if (now.textContent !== job.textContent) job.replaceChildren(...now.childNodes);
    setTimeout(look, 250);
  };
  setTimeout(look, 150);
}

const filter = document.getElementById("filter");
if (filter) {
  const plain = (text) => text.toLowerCase().replace(/["'«»“”„]/g, "");
  const show = () => {
    const wanted = plain(filter.value).split(/\s+/);
    for (const row of document.querySelector("tbody").rows) {
      row.hidden = !wanted.every((word) => plain(row.cells[0].textContent).includes(word));
    }
    history.replaceState(filter.value, "");
  };
  filter.value = history.state ?? "";
  filter.oninput = show;
  show();
}

const drop = document.getElementById("drop");
if (drop) {
  const send = () => {
    drop.querySelector("progress").hidden = false;
    drop.submit();
  };
  // A dropped folder's files are named by their paths, as those of a chosen one are.
  const filesOf = async (entry) => {
    if (entry.isFile) {
      const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
      return [new File([file], entry.fullPath.slice(1))];
    }
    const reader = entry.createReader();
    const found = [];
    for (let batch; (batch = await new Promise((resolve) => reader.readEntries(resolve))).length; ) {
      for (const each of batch) found.push(...(await filesOf(each)));
    }
    return found;
  };
  drop.onchange = send;
  document.ondragover = (event) => (event.preventDefault(), drop.classList.add("over"));
  document.ondragleave = () => drop.classList.remove("over");
  document.ondrop = async (event) => {
    event.preventDefault();
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const read = items.map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry ? filesOf(entry) : [item.getAsFile()];
    });
    const chosen = new DataTransfer();
    for (const file of (await Promise.all(read)).flat()) chosen.items.add(file);
    drop.querySelector("input").files = chosen.files;
    send();
  };
}
