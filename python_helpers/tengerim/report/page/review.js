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
    check.description || check.name,
    element("small", check.name),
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
  const place = (row) => {
    const where = [
      row.object_id,
      row.zone && zoneName(row.zone),
      row.operating_date && dateText(row.operating_date),
      row.hour && `${phrase("hour")} ${row.hour}`,
      row.source_file && [row.source_file, row.source_row].filter(Boolean).join(":"),
    ];
    return [row.subject_id && subjectLink(row.subject_id), element("small", where.filter(Boolean).join(" · "))];
  };
  const layout = [textColumn("warning", (row) => row.message), textColumn("place", place)];
  const group = (code) => {
    const rows = warnings.filter((row) => row.code === code);
    const [{ code_count: count }] = rows;
    return folded(
      `${code}: ${number(count)}`,
      table(layout, rows, Infinity),
      count > rows.length && note(phrase("more_warnings")),
    );
  };
  return part(phrase("warning_count", warnings[0]), [...new Set(warnings.map((row) => row.code))].map(group));
}
