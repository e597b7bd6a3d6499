// What a reviewer asks: what changed since the previous version, and what the checks found.

function changesSection() {
  const { changes } = figures;
  if (!changes) return section("changes", note(phrase(figures.is_draft ? "never_published" : "first_version")));
  if (!changes.found) return section("changes", note(phrase("no_changes", changes)));
  const nets = [
    textColumn("subject_id", (row) => subjectLink(row.subject_id, row.name)),
    numberColumn("change", "tenge", signed),
    numberColumn("old", "tenge"),
    numberColumn("new", "tenge"),
  ];
  const inputs = [
    textColumn("input_table", (row) => row.name),
    ...["changed", "added", "removed"].map((key) => numberColumn(key)),
  ];
  return section(
    "changes",
    note(phrase(changes.nets.length ? "nets_moved" : "no_net_moved", changes)),
    changes.nets.length > 0 && table(nets, changes.nets),
    changes.inputs.length > 0 && part(phrase("changed_inputs"), table(inputs, changes.inputs)),
    changes.history.length > 0 && note(phrase("history_changed")),
  );
}

function checksSection() {
  const [, ...categories] = figures.check_counts;
  const status = (check) =>
    badge(phrase(`status_${check.status}`), { passed: "good", skipped: "plain" }[check.status] ?? "warning");
  const described = (check) => [
    spoken(check.description),
    element("small", check.about),
    check.accepted_because && element("small", `${phrase("accepted_because")}: ${check.accepted_because}`),
  ];
  const layout = [textColumn("check", described), textColumn("status", status), numberColumn("offending_count")];
  const notable = figures.checks.filter((check) => !["passed", "skipped"].includes(check.status));
  const count = (row) => {
    const result = row.total ? [phrase("passed_of", row)] : [number(null), phrase("status_skipped")];
    return tile(row.category, phrase(`category_${row.category}`), ...result);
  };
  const results = [
    tiles(categories.map(count)),
    notable.length > 0 && table(layout, notable),
    folded(phrase("all_checks"), table(layout, figures.checks, Infinity)),
  ];
  return section("checks", figures.is_draft ? note(phrase("no_checks")) : results, warningsPart());
}

function warningsPart() {
  const { warnings } = figures;
  if (!warnings.length) return null;
  const placeOf = (row) => {
    const where = [
      row.object_id,
      row.zone && zoneName(row.zone),
      row.operating_date && dateText(row.operating_date),
      row.hour && `${phrase("hour")} ${row.hour}`,
      row.source_file && [row.source_file, row.source_row].filter(Boolean).join(":"),
    ];
    return [row.subject_id && subjectLink(row.subject_id), element("small", where.filter(Boolean).join(" · "))];
  };
  const layout = [textColumn("warning", (row) => spoken(row.message)), textColumn("place", placeOf)];
  const group = (rows) =>
    folded(
      warningTitle(rows[0]),
      table(layout, rows, Infinity),
      rows[0].code_count > rows.length && !figures.is_for_one_subject && note(phrase("more_warnings")),
    );
  return having(part(phrase("warning_count", warnings[0]), warningKinds().map(group)), { id: "warning-list" });
}

function warningKinds() {
  const key = (row) => `${row.domain} ${row.code}`;
  return [...new Set(figures.warnings.map(key))].map((kind) => figures.warnings.filter((row) => key(row) === kind));
}

// A kind of warning goes by its first one, which says more than its code.
function warningTitle(first) {
  const day = first.operating_date && dateText(first.operating_date);
  const when = day && first.hour ? phrase("day_hour", { day, hour: first.hour }) : day;
  const about = [subjects.get(first.subject_id)?.name, first.object_id, when].filter(Boolean).join(", ");
  const more = first.code_count > 1 && ` · ${phrase("and_more", { count: number(first.code_count - 1) })}`;
  return [about && `${about}: `, spoken(first.message), more];
}

// For the header: what a reader must know before trusting any figure. A bill among many has the list folded.
function alerts(isFolded) {
  const list = (items) => element("ul", items.map((item) => element("li", item)));
  const kinds = warningKinds().map(([first]) => first);
  const rules = figures.warnings.filter((row) => row.code === "rule_changed").map((row) => spoken(row.message));
  const partOfMarket = kinds.find((first) => first.code === "part_of_market");
  const seeWhere = button(phrase("see_warnings"), () => document.getElementById("warning-list").scrollIntoView());
  const titles = kinds.filter((first) => first.code !== "rule_changed" && first !== partOfMarket).map(warningTitle);
  const others = folded(phrase("warning_count", kinds[0] ?? {}), list(titles), !isFolded && seeWhere);
  const doubts = figures.open_doubts && list(spoken(figures.open_doubts).split("\n"));
  const shown = [
    doubts && element("div.alert.grave", element("b", phrase("open_doubts")), doubts),
    partOfMarket && element("div.alert.grave", element("b", spoken(partOfMarket.message))),
    rules.length > 0 && element("div.alert.grave", element("b", phrase("rules_changed")), list(rules)),
    titles.length > 0 && element("div.alert", having(others, { open: !isFolded || others.open })),
  ];
  return shown.some(Boolean) && element("div.alerts", shown);
}
