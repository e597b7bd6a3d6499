// One subject's month, from its total down to each hour's lines.

async function billView(subject) {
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
    costsSection(id, own),
    sharesSection(figures.pool_shares.filter((row) => row.subject_id === id || row.provider_id === id)),
    hasLines && billHeadline(subject),
    hasLines && itemsSection(subject, own),
    paymentsSection(id, own),
    hasLines && (await daysSection(id)),
    otherMarketsSection(own),
  ];
}

function billHeadline(subject) {
  const side = (key, kwh) => {
    const volume = `${phrase(kwh)}: ${number(subject[kwh])} ${term("unit", "kwh")}`;
    return tile(key, phrase(key), money(subject[key]), [volume, estimatedPart(subject, key)]);
  };
  const moved = figures.changes?.nets.find((row) => row.subject_id === subject.subject_id);
  const remark = moved
    ? phrase("net_change", { ...figures.changes, change: signed(moved.change) })
    : phrase("without_vat");
  const estimated = subject.estimated_lines > 0 && element("small", phrase("net_estimated", subject));
  const remarks = estimated ? [moved && remark, estimated] : remark;
  const receives = Number(subject.net) < 0;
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

async function daysSection(id) {
  const [days, lines] = await Promise.all([unpack(figures.packed_days, id), unpack(figures.packed_lines, id)]);
  const holder = element("div");
  const option = (row) => having(element("option", dateText(isoDay(row.day))), { value: row.day });
  const command = element("code");
  const picker = having(element("select", days.map(option)), { id: "day", onchange: () => show(picker.value) });
  const show = (day) => {
    picker.value = day;
    const isThen = (row) => row.day === BigInt(day);
    const net = total(phrase("day_net"), money(fromTiyn(days.find(isThen).net)));
    const ofDay = lines.filter(isThen).sort((first, second) => Number(first.hour - second.hour));
    holder.replaceChildren(linesTable(ofDay), net);
    command.textContent = `tengerim explain --subject ${id} --date ${isoDay(day)} --hour ${ofDay[0].hour}`;
  };
  show(days[0].day);
  return section(
    "days",
    note(phrase("days_note")),
    dailyChart(days, show),
    element("label.day", phrase("hours_of"), picker),
    holder,
    element("p.note", phrase("explain_note"), " ", command),
  );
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
    numberColumn("hour"),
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
