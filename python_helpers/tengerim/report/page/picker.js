// Finds a subject by any part of its name, id or BIN.

// Not every keyboard has the Kazakh letters, so each also answers to the nearest Russian one.
const NEAREST_LETTERS = { ә: "а", ғ: "г", қ: "к", ң: "н", ө: "о", ұ: "у", ү: "у", һ: "х", і: "и", ё: "е" };
const searchable = (text) =>
  text
    .toLowerCase()
    .replace(/["'«»“”„]/g, " ")
    .replace(/./g, (letter) => NEAREST_LETTERS[letter] ?? letter);
const wordsOf = (text) => searchable(text).split(/\s+/).filter(Boolean);

// Whole words of a name or an id come before their parts, and those before digits of a BIN.
function matchingSubjects(query) {
  const wanted = wordsOf(query);
  const distance = (subject) => {
    if (wordsOf(subject.subject_id).join() === wanted.join()) return -1;
    const own = wordsOf(`${subject.name} ${subject.subject_id}`);
    const ofWord = (word) =>
      own.includes(word) ? 0 : own.some((each) => each.includes(word)) ? 1 : subject.bin.includes(word) ? 9 : Infinity;
    return wanted.reduce((sum, word) => sum + ofWord(word), 0);
  };
  const found = figures.subjects.map((subject) => [distance(subject), subject]).filter(([far]) => far < Infinity);
  return found.sort(([first], [second]) => first - second).map(([, subject]) => subject);
}

function subjectPicker() {
  const hint = phrase("find_subject");
  const input = having(element("input"), {
    id: "search",
    type: "search",
    placeholder: hint,
    ariaLabel: hint,
    autocomplete: "off",
    value: place.get("search") ?? "",
  });
  const results = having(element("div.results"), { tabIndex: -1 });
  const link = (subject) =>
    having(element("a", subject.name, element("small", `${subject.subject_id} · ${subject.bin}`)), {
      href: billAddress(subject.subject_id),
      tabIndex: -1,
      onclick: () => results.replaceChildren(),
    });
  input.oninput = input.onfocus = () => {
    place.set("search", input.value);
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
