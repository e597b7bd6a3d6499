// Pages without the whole market: an own month, and one subject's page.

function ownView() {
  const losses = new Map(figures.losses.filter((row) => row.cause === null).map((row) => [row.subject_id, row.amount]));
  const whose = (row) => [subjectLink(row.subject_id), element("small", estimatedNote(row))];
  const layout = [
    textColumn("subject_id", whose),
    ...["payable", "receivable", "net"].map((key) => numberColumn(key, "tenge")),
    numberColumn("loss", "tenge"),
  ];
  const rows = figures.subjects.map((row) => ({ ...row, loss: losses.get(row.subject_id) ?? null }));
  return withNavigation([
    section("participants", table(layout, rows)),
    sharesSection(figures.pool_shares),
    ...surroundings(),
  ]);
}

const estimatedNote = (subject) => subject.estimated_lines > 0 && phrase("net_estimated", subject);

// What follows the bills. An own month has no average prices, and a subject's page no checks of others' data.
function surroundings() {
  const review = figures.is_for_one_subject
    ? [figures.warnings.length > 0 && section("warnings", warningsPart())]
    : [changesSection(), checksSection()];
  return figures.zones.length ? [directionsSection(), !figures.is_own && pricesSection(), ...review] : review;
}
