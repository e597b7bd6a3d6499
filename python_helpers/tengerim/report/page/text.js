// The page's figures and words. Figures are exact decimal strings or integers, and are formatted as text.

const readJson = (id) => JSON.parse(document.getElementById(id).textContent);
const figures = readJson("figures");
const languages = readJson("languages");
const subjects = new Map(figures.subjects.map((subject) => [subject.subject_id, subject]));
// A page that holds one subject opens on its bill.
const onlySubject = figures.subjects.length === 1 ? figures.subjects[0] : null;

const words = () => languages[document.documentElement.lang];
const spoken = (texts) => texts[document.documentElement.lang];
const isEnglish = () => document.documentElement.lang === "en";

function phrase(key, values = {}) {
  return words().phrases[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// A code that has no words stays as it is.
function term(vocabulary, code) {
  const terms = words().terms[vocabulary];
  return Object.hasOwn(terms, code) ? terms[code] : code;
}

function zoneName(zone) {
  return Object.hasOwn(words().terms.zone, zone) ? term("zone", zone) : phrase("temporary_zone", { zone });
}

// The thousands separator and the decimal mark.
const separators = () => (isEnglish() ? [",", "."] : ["\u00a0", ","]);

function number(value) {
  if (value === null) return "—";
  const [thousands, mark] = separators();
  const [whole, fraction] = String(value).replace("-", "−").split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (fraction ? mark + fraction : "");
}

const signed = (value) => (Number(value) > 0 ? "+" : "") + number(value);
const unsigned = (value) => String(value).replace("-", "");
const money = (value) => `${number(value)}\u00a0₸`;
const withUnit = (key, unit) => `${phrase(key)}, ${unit === "tenge" ? "₸" : term("unit", unit)}`;

function fromTiyn(tiyn) {
  const digits = unsigned(tiyn).padStart(3, "0");
  return `${tiyn < 0 ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

// Takes an ISO day or month.
const dateText = (iso) => (isEnglish() ? iso : iso.split("-").reverse().join("."));
const isoDay = (day) => `${figures.month}-${String(day).padStart(2, "0")}`;
const hourText = (day, hour) => phrase("day_hour", { day: dateText(isoDay(day)), hour });
