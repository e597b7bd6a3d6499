// Pages without the whole market: an own month, and one subject's page.

function ownView() {
  const losses = new Map(figures.losses.filter((row) => row.cause === null).map((row) => [row.subject_id, row.amount]));
  const layout = [
    partyColumn("subject_id"),
    ...["payable", "receivable"].map(estimatedColumn),
    ...["net", "loss"].map((key) => numberColumn(key, "tenge")),
  ];
  const rows = figures.subjects.map((row) => ({ ...row, loss: losses.get(row.subject_id) ?? "0.00" }));
  return withNavigation([
    section("participants", table(layout, rows)),
    sharesSection(figures.pool_shares),
    ...surroundings(),
  ]);
}

// A row gives the estimated part of an amount under the amount's name, after `estimated_`.
function estimatedPart(row, key) {
  const amount = row[`estimated_${key}`] ?? 0;
  return Number(amount) !== 0 && element("small", phrase("of_which_estimated", { amount: money(amount) }));
}

function estimatedColumn(key) {
  return { ...numberColumn(key, "tenge"), cell: (row) => [number(row[key]), estimatedPart(row, key)] };
}

// What follows the bills. An own month has no average prices, and a subject's page no checks of others' data.
function surroundings() {
  const review = figures.is_for_one_subject
    ? [figures.warnings.length > 0 && section("warnings", warningsPart())]
    : [changesSection(), checksSection()];
  return figures.zones.length ? [directionsSection(), !figures.is_own && pricesSection(), ...review] : review;
}
