// Draws the `PAGE` that the address asks for, in its language.

const LANGUAGE_NAMES = [
  ["kk", "Қаз"],
  ["ru", "Рус"],
  ["en", "Eng"],
];

function header() {
  const switchTo = async (language) => {
    place.set("lang", language);
    const scrolled = scrollY;
    await showPage();
    scrollTo(0, scrolled);
    document.querySelector('header [aria-pressed="true"]').focus({ preventScroll: true });
  };
  const { beside, control, below } = PAGE.header();
  const month = words().month;
  const isEveryones = !figures.is_for_one_subject && !onlySubject;
  return element(
    "div.masthead",
    element(
      "div",
      element("p.brand", `Tengerim · ${phrase("title")}`),
      element("h1", month[0].toUpperCase() + month.slice(1)),
      beside,
    ),
    element("div.controls", choice(LANGUAGE_NAMES, document.documentElement.lang, switchTo), control),
    isEveryones && having(element("p.alerts", phrase("holds_everyone")), { id: "holds-everyone" }),
    below,
  );
}

let latestShowing = 0;

async function showPage() {
  const showing = ++latestShowing;
  const root = document.documentElement;
  root.lang = Object.hasOwn(languages, place.get("lang")) ? place.get("lang") : root.lang;
  place.restart();
  const view = element("div.view", await PAGE.view());
  if (showing !== latestShowing) return discardCharts(view);
  const main = document.getElementById("main");
  discardCharts(main);
  main.replaceChildren(...(figures.is_draft ? [element("p.draft", words().mark)] : []), view);
  document.getElementById("header").replaceChildren(header());
  document.title = `${PAGE.name() ?? phrase("title")}, ${words().month} · ${words().mark}`;
}

addEventListener("hashchange", async () => {
  // A link keeps the language, and so does going back.
  place.set("lang", document.documentElement.lang);
  await showPage();
  place.scrollBack();
  const heading = document.querySelector("main h2");
  if (heading) having(heading, { tabIndex: -1 }).focus({ preventScroll: true });
});
showPage().then(place.scrollBack);
