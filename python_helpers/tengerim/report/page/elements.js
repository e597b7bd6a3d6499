// The page's building blocks. Text always goes in as text nodes, so a name is never read as markup.

const ROWS_AT_FIRST = 10;

// `kind` is a tag with its classes, such as "p.note". Children that are false or null are left out.
function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return made;
}

const having = (made, properties) => Object.assign(made, properties);
const note = (text) => element("p.note", text);
const badge = (text, tone) => element(`span.badge.${tone}`, text);
const columns = (...children) => element("div.columns", children);
const part = (title, ...children) => element("div.part", element("h3", title), children);
const button = (text, onclick) => having(element("button", text), { type: "button", onclick });

function folded(title, ...children) {
  const { isOpen, set } = place.opening();
  const made = having(element("details", element("summary", title), children), { open: isOpen });
  made.firstChild.onclick = () => set(!made.open);
  return made;
}

function section(id, ...children) {
  return having(element("section", element("h2", phrase(`${id}_title`)), children), { id });
}

function tile(name, label, value, remark) {
  const [digits, sign] = value.split(/(?=₸)/);
  const figure = element("strong", digits, sign && element("span", sign));
  const made = element("div.tile", element("span", label), figure, element("small", remark));
  made.dataset.figure = name;
  return made;
}

const tiles = (...children) => element("div.tiles", children);
const billAddress = (id) => `#subject=${encodeURIComponent(id)}`;

// A party that has left the market has no bill to link to.
function subjectLink(id, formerName = id) {
  return subjects.has(id) ? having(element("a", subjects.get(id).name), { href: billAddress(id) }) : formerName;
}

// Buttons of which one is pressed. `options` pairs each value with its text.
function choice(options, chosen, onChoose) {
  const buttons = options.map(([value, text]) => button(text, () => (press(value), onChoose(value))));
  const press = (value) => buttons.forEach((each, at) => each.setAttribute("aria-pressed", options[at][0] === value));
  press(chosen);
  return element("div.choice", buttons);
}

function legend(entries) {
  const entry = ([colour, text]) => element("span", having(element("i"), { style: `background: ${colour}` }), text);
  return element("div.legend", entries.map(entry));
}

// One bar a row, from `{label, amount}`. The longest stands for `scale`.
function bars(rows, tone, scale = largestOf(rows)) {
  const bar = (row) => {
    const length = having(element("i"), { style: `width: ${(100 * Math.abs(row.amount)) / (scale || 1)}%` });
    return element(`li.${row.tone ?? tone}`, element("span", row.label), element("b", number(row.amount)), length);
  };
  return element("ul.bars", rows.map(bar));
}

const largestOf = (rows) => Math.max(...rows.map((row) => Math.abs(row.amount)));

// Pairs of a label and a figure.
function facts(...pairs) {
  const fact = ([label, value]) => element("li", element("span", label), element("b", value));
  return element("ul.facts", pairs.filter(Boolean).map(fact));
}

const total = (label, value) => element("p.total", element("span", label), element("b", value));

const textColumn = (key, cell) => ({ title: phrase(key), cell, style: "words" });
const partyColumn = (key) => textColumn(key, (row) => subjectLink(row[key]));
const termColumn = (key) => textColumn(key, (row) => term(key, row[key]));

function numberColumn(key, unit, format = number) {
  return { title: unit ? withUnit(key, unit) : phrase(key), cell: (row) => format(row[key]), style: "figure" };
}

// Rows after the first few are folded away on the screen, and printed all the same.
function table(layout, rows, shown = ROWS_AT_FIRST) {
  const cell = (column, row) => {
    const made = element(`td.${column.style}`, column.cell(row));
    made.dataset.title = column.title;
    return made;
  };
  const line = (row, at) => element(at < shown ? "tr" : "tr.later", layout.map((column) => cell(column, row)));
  const head = element("thead", element("tr", layout.map((column) => element(`th.${column.style}`, column.title))));
  const body = element("tbody", rows.map(line));
  const made = element("div.table", element("div.scroll", element("table", head, body)));
  if (rows.length <= shown) return made;
  const { isOpen, set } = place.opening();
  const more = button(phrase("show_all", { count: number(rows.length) }), () => {
    set(true);
    made.classList.remove("short");
    more.remove();
    having(body.rows[shown], { tabIndex: -1 }).focus({ preventScroll: true });
  });
  if (!isOpen) made.classList.add("short"), made.append(more);
  return made;
}
