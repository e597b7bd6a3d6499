// One subject's month, from its total down to each hour's lines.

async function billView(subject) {
  dayShowers = [];
  const id = subject.subject_id;
  const own = (rows) => rows.filter((row) => row.subject_id === id);
  const particulars = [
    id,
    `${phrase("bin")} ${subject.bin}`,
    term("kind", subject.kind),
    term("region", subject.region),
  ];
  const hasLines = subject.net !== null;
  const back = figures.is_own ? "all_participants" : "whole_market";
  const inPool = ({ pool_subject_id: provider }) =>
    note(provider === null ? phrase("in_pool_unnamed") : [phrase("in_pool"), " ", subjectLink(provider)]);
  return [
    element(
      "div.subject",
      !onlySubject && having(element("a", `← ${phrase(back)}`), { href: "#" }),
      element("h2", subject.name),
      note(particulars.join(" · ")),
      own(figures.providers).map(inPool),
      !hasLines && note(phrase("no_lines")),
    ),
    hasLines && billHeadline(subject),
    sharesSection(figures.pool_shares.filter((row) => row.subject_id === id || row.provider_id === id)),
    costsSection(id, own),
    hasLines && itemsSection(subject, own),
    paymentsSection(id, own),
    hasLines && (await daysSection(id)),
    new Map(figures.packed_pooled.subjects).has(id) && (await pooledSection(id)),
    otherMarketsSection(own),
  ];
}

function billHeadline(subject) {
  const side = (key, kwh) => {
    const volume = `${phrase(kwh)}: ${number(subject[kwh])} ${term("unit", "kwh")}`;
    return tile(key, phrase(key), money(subject[key]), [volume, estimatedPart(subject, key)]);
  };
  const moved = figures.changes?.nets.find((row) => row.subject_id === subject.subject_id);
  const receives = Number(subject.net) < 0;
  const way = `${receives ? "receives" : "pays"}_${Number(moved?.change) > 0 === receives ? "less" : "more"}`;
  const remark = moved
    ? phrase(way, { ...figures.changes, change: money(unsigned(moved.change)) })
    : phrase("without_vat");
  const estimated = subject.estimated_lines > 0 && element("small", phrase("net_estimated", subject));
  const remarks = estimated ? [moved && remark, estimated] : remark;
  const net = tile("net", phrase(receives ? "net_receivable" : "net_payable"), money(unsigned(subject.net)), remarks);
  net.classList.add(receives ? "receives" : "pays");
  return tiles(net, side("payable", "shortage_kwh"), side("receivable", "excess_kwh"));
}

function itemsSection(subject, own) {
  const items = own(figures.bill_items);
  const label = (row) => {
    const volume = row.volume_kwh > 0 ? ` · ${number(row.volume_kwh)} ${term("unit", "kwh")}` : "";
    const estimate = row.is_estimated && ` · ${phrase("estimate")}`;
    return [term("line_type", row.line_type), element("small", zoneName(row.zone) + volume, estimate)];
  };
  const side = (key, issuer, tone, rows) => {
    const invoice = own(figures.invoices).find((row) => row.issued_by === issuer);
    return part(
      withUnit(key, "tenge"),
      bars(
        rows.map((row) => ({ label: label(row), amount: unsigned(row.amount) })),
        tone,
        largestOf(items),
      ),
      total(phrase("total"), number(subject[key])),
      facts(...["vat", "amount_with_vat"].map((name) => [phrase(name), number(invoice?.[name] ?? null)])),
    );
  };
  return section(
    "items",
    columns(
      side(
        "payable",
        "centre",
        "pays",
        items.filter((row) => Number(row.amount) > 0),
      ),
      side(
        "receivable",
        "subject",
        "receives",
        items.filter((row) => Number(row.amount) <= 0),
      ),
    ),
  );
}

function paymentsSection(id, own) {
  const involving = (rows) => rows.filter((row) => row.debtor_id === id || row.creditor_id === id);
  const [position] = own(figures.positions);
  const debts = involving(figures.debts);
  if (!position && !debts.length) return null;
  const adjustment = (key) => Number(position[key]) !== 0 && [phrase(key), `${signed(position[key])}\u00a0₸`];
  return section(
    "payments",
    closedEarlierNote(),
    position && facts(...["withheld", "correction", "adjustment"].map(adjustment)),
    position &&
      total(phrase(Number(position.net) < 0 ? "registry_receives" : "registry_pays"), money(unsigned(position.net))),
    pairsTable(involving(figures.pairs)),
    debtsPart(debts),
  );
}

// Each is told when the reader chooses a day anywhere on the bill.
let dayShowers = [];

function chooseDay(day, hour) {
  place.set("day", day);
  dayShowers.forEach((show) => show(day));
  if (!hour) return;
  const found = document.querySelector(`#pooled [data-hour="${hour}"]`) ?? document.querySelector(`#days [data-hour="${hour}"]`);
  const row = found?.closest("tr");
  if (row) having(row, { tabIndex: -1 }).focus();
}

// A list of days, and under it what `draw` makes of the chosen one's lines.
function dayPicker(id, lines, draw) {
  const days = [...new Set(lines.map((line) => Number(line.day)))].sort((first, second) => first - second);
  const holder = element("div");
  const option = (day) => having(element("option", dateText(isoDay(day))), { value: day });
  const picker = having(element("select", days.map(option)), { id, onchange: () => chooseDay(picker.value) });
  const show = (asked) => {
    const day = days.includes(Number(asked)) ? Number(asked) : days[0];
    picker.value = day;
    const ofDay = lines.filter((line) => line.day === BigInt(day)).sort((first, second) => Number(first.hour - second.hour));
    holder.replaceChildren(...draw(ofDay, day));
  };
  dayShowers.push(show);
  show(place.get("day"));
  return [element("label.day", phrase("hours_of"), picker), holder];
}

async function daysSection(id) {
  const [days, lines] = await Promise.all([unpack(figures.packed_days, id), unpack(figures.packed_lines, id)]);
  const draw = (ofDay, day) => [
    linesTable(ofDay),
    total(phrase("day_net"), money(fromTiyn(days.find((row) => row.day === BigInt(day)).net))),
    element(
      "p.note",
      phrase("explain_note"),
      " ",
      element("code", `tengerim explain --subject ${id} --date ${isoDay(day)} --hour ${ofDay[0].hour}`),
    ),
  ];
  return section("days", note(phrase("days_note")), dailyChart(days, chooseDay), dayPicker("day", lines, draw));
}

async function pooledSection(id) {
  const layout = [
    hourColumn(),
    numberColumn("imbalance_kwh", "kwh"),
    { ...numberColumn("price", null, (tiyn) => number(fromTiyn(tiyn))), title: withUnit("pools_price", "tenge_per_kwh") },
    numberColumn("amount", "tenge", (tiyn) => number(fromTiyn(tiyn))),
  ];
  const lines = await unpack(figures.packed_pooled, id);
  return section("pooled", dayPicker("pooled-day", lines, (ofDay) => [table(layout, ofDay, Infinity)]));
}

function hourColumn() {
  const cell = (line) => {
    const made = element("span", number(line.hour));
    made.dataset.hour = line.hour;
    return made;
  };
  return { ...numberColumn("hour"), cell };
}

function linesTable(packedLines) {
  const lines = packedLines.map((line) => {
    const kind = figures.line_kinds[line.kind];
    return { ...line, ...kind, price: kind.has_price ? fromTiyn(line.price) : null, amount: fromTiyn(line.amount) };
  });
  const what = (line) => [
    term("line_type", line.line_type),
    element("small", `${zoneName(line.zone)} · ${term("account", line.account)}`),
  ];
  const layout = [
    hourColumn(),
    numberColumn("imbalance_kwh", "kwh"),
    numberColumn("price", "tenge_per_kwh"),
    numberColumn("amount", "tenge"),
    textColumn("line_type", what),
    textColumn("pricing_rule", (line) => [
      term("pricing_rule", line.pricing_rule),
      element("small", phrase("paragraph_number", line), line.is_price_estimated && ` · ${phrase("estimate")}`),
    ]),
  ];
  return table(layout, lines, Infinity);
}

function otherMarketsSection(own) {
  const list = (title, rows, units) => {
    const fact = (row) => Object.entries(units).map(([key, unit]) => [withUnit(key, unit), number(row[key])]);
    return own(rows).map((row) => part(phrase(title), facts(...fact(row))));
  };
  const capacity = { contract_mw: "mw", actual_mw: "mw", amount: "tenge" };
  const parts = [
    list("plant_trades", figures.plant_trades, { payable: "tenge", receivable: "tenge" }),
    list("wholesale", figures.wholesale, {
      volume_kwh: "kwh",
      amount_with_vat: "tenge",
      prepaid: "tenge",
      balance: "tenge",
    }),
    list("capacity_sold", figures.capacity_producers, { ...capacity, lost_amount: "tenge" }),
    list("capacity_bought", figures.capacity_consumers, capacity),
  ].flat();
  return parts.length > 0 && section("other_markets", columns(parts));
}
