// The offset registry: who pays whom.

function registrySection() {
  const [registry] = figures.registry;
  if (!registry) return section("registry", note(phrase(figures.is_draft ? "no_registry_in_draft" : "no_registry")));
  const fewest = registry.proved_minimal ? phrase("fewest_pairs") : phrase("pair_bound", registry);
  const percent = (value) => (value === null ? number(value) : `${number(value)}\u00a0%`);
  const ceiling = phrase("region_ceiling", { share: percent(registry.ceiling_percent) });
  return section(
    "registry",
    closedEarlierNote(),
    tiles(
      tile("pairs", phrase("pairs"), number(registry.pair_count), fewest),
      tile("in_region", phrase("in_region"), percent(registry.in_region_percent), ceiling),
      tile("relaxed", phrase("relaxed"), money(registry.relaxed_amount), phrase("relaxed_pairs", registry)),
      tile(
        "set_off",
        phrase("set_off_amount"),
        money(registry.set_off_amount),
        registry.set_offs_raised && phrase("set_offs_raised"),
      ),
    ),
    pairsTable(figures.pairs),
    debtsPart(figures.debts),
  );
}

const closedEarlierNote = () => figures.version[0]?.is_correction && note(phrase("registry_is_earlier"));

function pairsTable(pairs) {
  const marks = (pair) => [
    pair.in_region && badge(phrase("in_region"), "good"),
    pair.is_relaxed && badge(phrase("is_relaxed"), "warning"),
    Number(pair.set_off_amount) > 0 && badge(`${phrase("set_off_amount")}: ${money(pair.set_off_amount)}`, "plain"),
  ];
  const layout = [
    partyColumn("debtor_id"),
    partyColumn("creditor_id"),
    numberColumn("amount", "tenge"),
    numberColumn("due_date", null, dateText),
    textColumn("remarks", marks),
  ];
  return pairs.length > 0 && table(layout, pairs);
}

function debtsPart(debts) {
  const layout = [
    ...(figures.is_for_one_subject ? [] : ["debtor_id", "creditor_id"].map(partyColumn)),
    numberColumn("unpaid", "tenge"),
    numberColumn("registry_month", null, (day) => dateText(day.slice(0, 7))),
    numberColumn("days_overdue"),
    numberColumn("penalty", "tenge"),
  ];
  return debts.length > 0 && part(phrase("debts"), table(layout, debts));
}
