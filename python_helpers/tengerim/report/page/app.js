// Shows the market, an own month's subjects, or the subject that the address names.

const LANGUAGE_NAMES = [
  ["kk", "Қаз"],
  ["ru", "Рус"],
  ["en", "Eng"],
];

function statusBadges() {
  const [version] = figures.version;
  if (!version) return null;
  const [mark, ...remarks] = words().mark.split("\n");
  const [checks] = figures.check_counts;
  const state = version.is_correction ? "corrected" : version.closed_at ? "closed" : "open";
  return element(
    "p.status",
    badge(`${mark} · ${dateText(version.published_at.slice(0, 10))}`, "plain"),
    remarks.map((remark) => badge(remark, "warning")),
    !figures.is_own && badge(phrase(`state_${state}`), "plain"),
    badge(phrase("checks_passed", checks), checks.passed === checks.total ? "plain" : "warning"),
  );
}

function header(subject) {
  const switchTo = (language) => {
    document.documentElement.lang = language;
    showPage();
  };
  const switcher = choice(LANGUAGE_NAMES, document.documentElement.lang, switchTo);
  const month = words().month;
  return element(
    "div.masthead",
    element(
      "div",
      element("p.brand", `Tengerim · ${phrase("title")}`),
      element("h1", month[0].toUpperCase() + month.slice(1)),
      statusBadges(),
    ),
    element("div.controls", switcher, !onlySubject && subjectPicker()),
    alerts(Boolean(subject) && !onlySubject),
  );
}

let latestShowing = 0;

async function showPage() {
  const showing = ++latestShowing;
  const subject = onlySubject ?? subjects.get(new URLSearchParams(location.hash.slice(1)).get("subject"));
  const overview = figures.is_own ? ownView : marketView;
  const view = element("div.view", subject ? await billView(subject) : overview(), onlySubject && surroundings());
  if (showing !== latestShowing) return discardCharts(view);
  const main = document.getElementById("main");
  discardCharts(main);
  main.replaceChildren(...(figures.is_draft ? [element("p.draft", words().mark)] : []), view);
  document.getElementById("header").replaceChildren(header(subject));
  document.title = `${subject?.name ?? phrase("title")}, ${words().month} · ${words().mark}`;
}

addEventListener("hashchange", () => showPage().then(() => scrollTo(0, 0)));
showPage();
