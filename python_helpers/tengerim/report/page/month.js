// A month's page: the market, an own month's subjects, or the subject that the address names.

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

const askedSubject = () => onlySubject ?? subjects.get(place.get("subject"));

const PAGE = {
  name: () => askedSubject()?.name,
  header: () => ({
    beside: statusBadges(),
    control: !onlySubject && subjectPicker(),
    below: alerts(Boolean(askedSubject()) && !onlySubject),
  }),
  async view() {
    const subject = askedSubject();
    const unknown = !subject && place.get("subject");
    return [
      unknown && element("p.caution", phrase("unknown_subject", { subject: unknown })),
      subject ? await billView(subject) : figures.is_own ? ownView() : marketView(),
      onlySubject && surroundings(),
    ];
  },
};
