// Finds a subject by any part of its name, id or BIN.

// Not every keyboard has the Kazakh letters, so each also answers to the nearest Russian one.
const NEAREST_LETTERS = { ә: "а", ғ: "г", қ: "к", ң: "н", ө: "о", ұ: "у", ү: "у", һ: "х", і: "и", ё: "е" };
const searchable = (text) => text.toLowerCase().replace(/./g, (letter) => NEAREST_LETTERS[letter] ?? letter);

function matchingSubjects(query) {
  const wanted = searchable(query).split(/\s+/);
  const matches = (subject) => {
    const text = searchable(`${subject.name} ${subject.subject_id} ${subject.bin}`);
    return wanted.every((word) => text.includes(word));
  };
  const isExact = (subject) => searchable(subject.subject_id) === searchable(query.trim());
  return figures.subjects.filter(matches).sort((first, second) => isExact(second) - isExact(first));
}

function subjectPicker() {
  const hint = phrase("find_subject");
  const input = having(element("input"), {
    id: "search",
    type: "search",
    placeholder: hint,
    ariaLabel: hint,
    autocomplete: "off",
  });
  const results = element("div.results");
  const link = (subject) =>
    having(element("a", subject.name, element("small", `${subject.subject_id} · ${subject.bin}`)), {
      href: billAddress(subject.subject_id),
      onclick: () => results.replaceChildren(),
    });
  input.oninput = input.onfocus = () => {
    const found = matchingSubjects(input.value);
    results.replaceChildren(...(found.length ? found.map(link) : [note(phrase("no_match"))]));
  };
  // Keeps the focus, and so the list, until the click lands.
  results.onmousedown = (event) => event.preventDefault();
  const picker = element("div.picker", input, results);
  picker.onkeydown = (event) => {
    const stops = [input, ...results.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    }
    if (event.key === "Enter" && event.target === input) stops[1]?.click();
    if (event.key === "Escape") event.target.blur();
  };
  return picker;
}
