// A range of months: bills and losses, why they moved, who and what causes them, prices and debts.

const monthText = (day) => dateText(day.slice(0, 7));
const monthColumn = () => textColumn("month", (row) => monthText(row.month));
const EFFECTS = ["volume_effect", "error_effect", "direction_effect", "price_effect", "others_effect"];

// Each series is a key of `rows` and a colour.
function seriesChart(label, rows, across, series, unit, kind = { type: "bar" }) {
  const trace = ([key, shade]) => ({
    ...kind,
    x: rows.map(across.value),
    y: rows.map((row) => row[key] && Number(row[key])),
    marker: { color: colour(shade) },
    hoverinfo: "text",
    hovertext: rows.map((row) => `${across.value(row)}<br>${phrase(key)}: <b>${number(row[key])}</b>`),
  });
  const describe = () => ({
    traces: series.map(trace),
    xaxis: { ...across.axis, name: phrase(across.key) },
    yaxis: { tickformat: ",~f", rangemode: "tozero", name: term("unit", unit) },
  });
  return [legend(series.map(([key, shade]) => [colour(shade), phrase(key)])), chart(label, describe)];
}

const BY_MONTH = { key: "month", value: (row) => monthText(row.month), axis: { type: "category" } };
const BY_HOUR = { key: "hour", value: (row) => row.hour, axis: { tickvals: [1, 6, 12, 18, 24] } };

function billsTrend() {
  const amounts = (keys) => keys.map((key) => numberColumn(key, "tenge"));
  const markets = [textColumn("market", (row) => phrase(`market_${row.market}`)), monthColumn()];
  const pooled = figures.months.some((row) => row.within_pool !== null) ? ["within_pool"] : [];
  const sides = [["payable", "pays"], ["receivable", "receives"], ...pooled.map((key) => [key, "good"])];
  return section(
    "trend_bills",
    figures.is_for_one_subject && note(phrase("caused_note")),
    figures.estimates.length > 0 && element("p.caution", phrase("loss_estimated")),
    columns(
      part(phrase("title"), seriesChart(phrase("title"), figures.months, BY_MONTH, sides, "tenge")),
      part(phrase("loss"), seriesChart(phrase("loss"), figures.months, BY_MONTH, [["loss", "centre"]], "tenge")),
    ),
    table([monthColumn(), ...amounts(["payable", "receivable", "net", ...pooled, "loss"])], figures.months, Infinity),
    figures.markets.length > 0 &&
      folded(phrase("other_markets_title"), table([...markets, ...amounts(["payable", "receivable"])], figures.markets)),
  );
}

function effectsTrend() {
  const months = figures.months.filter((row) => row.loss_change !== null);
  const shown = EFFECTS.filter((key) => months.some((row) => Number(row[key]) !== 0));
  const layout = [monthColumn(), ...["loss_change", ...shown].map((key) => numberColumn(key, "tenge", signed))];
  return months.length > 0 && section("trend_effects", note(phrase("effects_note")), table(layout, months, Infinity));
}

function rankingsTrend() {
  const ranked = (key, rows) => {
    const named = rows.map((row) => ({ label: [row.title, element("small", row.detail)], amount: row.loss }));
    return rows.length > 0 && part(withUnit(key, "tenge"), bars(named, "pays"));
  };
  const members = ranked(figures.is_for_one_subject ? "ranked_members" : "ranked_subjects", figures.members);
  const objects = ranked("dearest_objects", figures.objects);
  return (members || objects) && section("trend_ranks", columns(members, objects));
}

function hoursTrend() {
  const byHour = (key, shade, unit) => part(phrase(key), seriesChart(phrase(key), figures.hours, BY_HOUR, [[key, shade]], unit));
  const charts = columns(byHour("bias_kwh", "receives", "kwh"), byHour("loss", "centre", "tenge"));
  return figures.hours.length > 0 && section("trend_hours", note(phrase("bias_note")), charts);
}

function pricesTrend() {
  const series = [
    ["shortage_price", "pays"],
    ["excess_price", "receives"],
    ["base_price", "ink"],
  ];
  return section(
    "trend_prices",
    seriesChart(phrase("trend_prices_title"), figures.months, BY_MONTH, series, "tenge_per_kwh", { mode: "lines+markers" }),
    table([monthColumn(), ...series.map(([key]) => numberColumn(key, "tenge_per_kwh"))], figures.months, Infinity),
  );
}

function debtsTrend() {
  const keys = figures.is_for_one_subject ? ["owed", "claimed"] : ["owed", "penalty"];
  const layout = [textColumn("age", (row) => phrase(`age_${row.age}`)), ...keys.map((key) => numberColumn(key, "tenge"))];
  const found = figures.debts.length ? table(layout, figures.debts) : note(phrase("no_debts"));
  return section("trend_debts", note(phrase("debts_on", { day: dateText(figures.today) })), found);
}

const PAGE = {
  name: () => figures.name,
  header: () => ({ beside: figures.name && element("p.status", badge(figures.name, "plain")) }),
  view: () => [
    figures.lacking.length > 0 &&
      element("p.caution", phrase("lacking_months", { months: figures.lacking.map(dateText).join(", ") })),
    [billsTrend, effectsTrend, rankingsTrend, hoursTrend, pricesTrend, debtsTrend].map((make) => make()),
  ],
};
