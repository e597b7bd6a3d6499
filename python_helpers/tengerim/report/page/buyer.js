// The single buyer's tariffs and the capacity market. Each is left out of a month that has none.

const TARIFF_COLOURS = {
  base: "ink",
  support: "pays",
  green: "good",
  investment: "receives",
  intergovernmental: "centre",
};
const LOSERS_SHOWN = 8;

function tariffsSection() {
  const [buyer] = figures.single_buyer;
  if (!buyer) return null;
  const series = figures.tariffs.map(({ tariff, hours, prices }) => ({
    name: term("tariff", tariff),
    shade: colour(TARIFF_COLOURS[tariff]),
    points: hours.map((hour, at) => [...hour, prices[at]]),
  }));
  const layout = [
    termColumn("tariff"),
    numberColumn("lowest", "tenge_per_kwh"),
    numberColumn("highest", "tenge_per_kwh"),
  ];
  return section(
    "tariffs",
    tiles(
      tile("costs", phrase("buyer_costs"), money(buyer.costs)),
      tile("support_cost", phrase("buyer_support_cost"), money(buyer.support_cost)),
      tile("sold_kwh", withUnit("sold_kwh", "kwh"), number(buyer.sold_kwh)),
    ),
    hourlyChart(phrase("tariffs_title"), series),
    table(layout, figures.tariffs),
  );
}

function capacitySection() {
  const [supply] = figures.capacity_supply;
  const [demand] = figures.capacity_demand;
  if (!supply && !demand) return null;
  const service = (side) => `${phrase("actual_mw")}: ${number(side.actual_mw)} ${term("unit", "mw")}`;
  const causes = figures.capacity_losses.map(({ coefficient, amount }) => ({
    label: phrase(`loss_${coefficient}`),
    amount,
  }));
  const losers = figures.capacity_producers
    .filter((row) => Number(row.lost_amount) > 0)
    .slice(0, LOSERS_SHOWN)
    .map((row) => ({ label: subjectLink(row.subject_id), amount: row.lost_amount }));
  return section(
    "capacity",
    tiles(
      demand && tile("capacity_paid", phrase("consumers_pay"), money(demand.amount), service(demand)),
      supply && tile("capacity_received", phrase("producers_receive"), money(supply.amount), service(supply)),
      supply && tile("capacity_lost", phrase("lost_amount"), money(supply.lost_amount), phrase("lost_remark")),
    ),
    losers.length > 0 &&
      columns(
        part(withUnit("losses_by_cause", "tenge"), bars(causes, "centre")),
        part(withUnit("largest_losses", "tenge"), bars(losers, "centre")),
      ),
  );
}
