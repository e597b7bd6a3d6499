// The whole market's month: its headline figures, money, hours and prices.

function marketView() {
  const sections = [
    moneySection(),
    directionsSection(),
    pricesSection(),
    largestSection(),
    registrySection(),
    tariffsSection(),
    capacitySection(),
    changesSection(),
    checksSection(),
  ];
  return [headline(), withNavigation(sections)];
}

function withNavigation(candidates) {
  const sections = candidates.filter(Boolean);
  const jump = (target) => button(phrase(`${target.id}_link`), () => target.scrollIntoView({ behavior: "smooth" }));
  return [element("nav", sections.map(jump)), sections];
}

function headline() {
  const [centre] = figures.centre;
  const [registry] = figures.registry;
  const plan = phrase(Number(centre.recovered_amount) ? "against_plan_and_recovery" : "against_plan", {
    plan: number(centre.planned_income),
    recovered: signed(centre.recovered_amount),
    gap: signed(centre.income_gap),
  });
  return tiles(
    tile("payable", phrase("subjects_pay"), money(centre.payable), phrase("without_vat")),
    tile("receivable", phrase("subjects_receive"), money(centre.receivable), phrase("without_vat")),
    tile("income", phrase("income"), money(centre.income), plan),
    registry
      ? tile("cleared", phrase("cleared"), money(registry.amount), phrase("pairs_and_parties", registry))
      : tile("surplus", phrase("surplus"), money(centre.surplus), phrase("surplus_remark")),
  );
}

function moneySection() {
  const side = (name, tone) => {
    const flows = figures.flows.filter((flow) => flow.side === name);
    const rows = flows.map((flow) => ({
      label: flow.is_line_type ? term("line_type", flow.item) : phrase(flow.item),
      amount: flow.amount,
      tone: flow.is_line_type ? tone : "centre",
    }));
    const sum = total(phrase("total"), number(flows[0]?.side_amount ?? "0.00"));
    return part(withUnit(`money_${name}`, "tenge"), bars(rows, tone, largestOf(figures.flows)), sum);
  };
  return section("money", columns(side("in", "pays"), side("out", "receives"), incomeBridge()));
}

function incomeBridge() {
  const [centre] = figures.centre;
  // The last step takes the plan away, which the headline already shows.
  const steps = figures.bridge.slice(0, -2).map((row) => [phrase(`bridge_${row.step}`), signed(row.amount)]);
  return part(withUnit("bridge", "tenge"), facts(...steps), total(phrase("income"), number(centre.income)));
}

const hoursOf = (zone) => figures.zone_hours.filter((row) => row.zone === zone);

function directionsSection() {
  const map = (counts) => {
    const entries = ["up", "down", "none"].map((code) => [
      DIRECTION_COLOURS[code],
      term("direction", code),
      counts[code],
    ]);
    if (counts.emergency) entries.push([colour("ink"), phrase("emergency"), counts.emergency]);
    const key = legend(entries.map(([shade, name, count]) => [shade, phrase("hour_count", { name, count })]));
    return part(zoneName(counts.zone), directionMap(hoursOf(counts.zone)), key);
  };
  return section("directions", note(phrase("directions_note")), columns(figures.zones.map(map)));
}

function pricesSection() {
  const holder = element("div");
  const show = (zone) => {
    const series = (key, shade, width) => {
      const points = hoursOf(zone).map((row) => [row.day, row.hour, row[key]]);
      return { name: phrase(key), shade: colour(shade), points, width };
    };
    const lines = [
      series("shortage_price", "pays"),
      series("excess_price", "receives"),
      series("base_price", "ink", 1.8),
    ];
    discardCharts(holder);
    holder.replaceChildren(...hourlyChart(phrase("prices_title"), lines));
  };
  const zones = figures.zones.map(({ zone }) => [zone, zoneName(zone)]);
  const [chosen] = zones.find(([zone]) => zone === place.get("zone")) ?? zones[0];
  show(chosen);
  const choose = (zone) => (place.set("zone", zone), show(zone));
  return section("prices", note(phrase("prices_note")), choice(zones, chosen, choose), holder);
}

function largestSection() {
  const side = (key, pays, tone) => {
    const rows = figures.largest.filter((row) => row.pays === pays);
    const named = rows.map((row) => ({ label: subjectLink(row.subject_id), amount: row.amount }));
    return part(withUnit(key, "tenge"), rows.length ? bars(named, tone) : note(phrase("nobody")));
  };
  const layout = [
    partyColumn("subject_id"),
    termColumn("kind"),
    ...["payable", "receivable", "net"].map((key) => numberColumn(key, "tenge")),
  ];
  return section(
    "largest",
    columns(side("payers", true, "pays"), side("receivers", false, "receives")),
    folded(phrase("all_subjects"), table(layout, figures.subjects)),
  );
}
