// What a subject's imbalances cost against its own price, and its share of a pool.

const causeName = (cause) => (cause === "plant_factor" ? phrase("cause_plant_factor") : term("cause", cause));

function costsSection(id, own) {
  const [costs] = own(figures.costs);
  const all = own(figures.losses).find((row) => row.cause === null);
  if (!all) return null;
  const causes = own(figures.losses).filter((row) => row.cause !== null);
  const shares = own(figures.pool_shares);
  const isMember = shares.length > 0 && own(figures.providers).length > 0;
  const isEstimated = subjects.get(id).estimated_lines > 0 || shares.some((row) => row.is_estimated);
  const signedBars = (rows) =>
    bars(rows.map((row) => ({ ...row, tone: Number(row.amount) > 0 ? "pays" : "receives" })));
  const owner = (row) => row.owner_id !== id && [" ", subjectLink(row.owner_id)];
  const objects = own(figures.dearest_objects).map((row) => ({
    label: [row.name, element("small", row.name !== row.object_id && row.object_id, owner(row))],
    amount: row.loss,
  }));
  return section(
    "costs",
    costTiles(all, causes, costs, isMember),
    isEstimated && element("p.caution", phrase("loss_estimated")),
    shares.length > 0 && note(phrase(isMember ? "loss_in_pool" : "loss_of_pool")),
    columns(
      part(
        withUnit("causes", "tenge"),
        signedBars(causes.map((row) => ({ label: causeName(row.cause), amount: row.amount }))),
        total(phrase("total"), number(all.amount)),
      ),
      objects.length > 0 &&
        part(withUnit("dearest_objects", "tenge"), signedBars(objects), element("small", phrase("objects_note"))),
    ),
    dearestHours(own(figures.dearest_hours), isMember),
  );
}

function costTiles(all, causes, costs, isMember) {
  const of = (cause) => causes.find((row) => row.cause === cause);
  const hours = isMember ? "pool_threshold_remark" : "threshold_remark";
  const beyond = (name, label, row) => tile(name, label, money(row.amount), phrase(hours, row));
  const [{ percent }] = figures.tolerance;
  const threshold = of("threshold") ?? (!of("plant_factor") && { amount: "0.00", hours: 0 });
  const isGain = Number(all.amount) < 0;
  const remark = !isGain && phrase("loss_remark");
  const lead = tile("loss", phrase(isGain ? "gain" : "loss"), money(unsigned(all.amount)), remark);
  lead.classList.add(isGain ? "receives" : "pays");
  const error = phrase("error_remark", { error_kwh: number(costs.error_kwh) });
  return tiles(
    lead,
    threshold && beyond("threshold_loss", phrase("threshold_loss", { percent: number(percent) }), threshold),
    of("plant_factor") && beyond("plant_loss", phrase("plant_loss"), of("plant_factor")),
    costs.error_percent &&
      tile("error_percent", phrase("error_percent"), `${number(costs.error_percent)}\u00a0%`, error),
  );
}

function dearestHours(hours, isMember) {
  const opener = (row) =>
    having(button(hourText(row.day, row.hour), () => chooseDay(row.day, row.hour)), { className: "link" });
  const priceColumn = (key) => ({
    ...numberColumn(key),
    title: withUnit(isMember ? `pools_${key}` : key, "tenge_per_kwh"),
  });
  const layout = [
    textColumn("when", (row) => [
      row.zone ? opener(row) : hourText(row.day, row.hour),
      row.zone && element("small", zoneName(row.zone)),
    ]),
    numberColumn("imbalance_kwh", "kwh"),
    priceColumn("price"),
    priceColumn("own_price"),
    numberColumn("loss", "tenge"),
    textColumn("cause", (row) => causeName(row.cause)),
  ];
  return hours.length > 0 && part(phrase("dearest_hours"), table(layout, hours));
}

function sharesSection(shares) {
  const whose = (row) => [
    subjectLink(row.subject_id),
    element("small", zoneName(row.zone), row.is_estimated && ` · ${phrase("estimate")}`),
  ];
  const amounts = ["alone_amount", "pool_price_amount", "shared_saving_amount"].map(estimatedColumn);
  const layout = [textColumn("subject_id", whose), ...amounts];
  return shares.length > 0 && section("shares", note(phrase("shares_note")), table(layout, shares));
}
