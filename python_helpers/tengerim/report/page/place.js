// Where the reader is. It is kept in the address, so a reload, going back or another language returns there.

const place = {
  count: 0,
  get: (name) => new URLSearchParams(location.hash.slice(1)).get(name),
  set(name, value) {
    const all = new URLSearchParams(location.hash.slice(1));
    value ? all.set(name, value) : all.delete(name);
    history.replaceState(history.state, "", `#${all}`);
  },
  restart: () => (place.count = 0),
  // What can be opened is known by its turn in the page.
  opening() {
    const id = String(++place.count);
    const opened = () => (place.get("open") ?? "").split(".").filter(Boolean);
    const set = (isOpen) => place.set("open", [...opened().filter((each) => each !== id), ...(isOpen ? [id] : [])].join("."));
    return { isOpen: opened().includes(id), set };
  },
  scrollBack: () => scrollTo(0, history.state?.scrolled ?? 0),
};

history.scrollRestoration = "manual";
for (const moment of ["click", "keydown", "scrollend", "pagehide"]) {
  addEventListener(moment, () => history.replaceState({ scrolled: scrollY }, ""), { capture: true });
}
