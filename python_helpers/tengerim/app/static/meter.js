// An object's readings beside its plan, on the report's chart of hours.
"use strict";

{
  const holder = document.getElementById("meter");
  const series = (name, shade, key, hours = figures.hours) => ({
    name,
    shade,
    points: hours.map((row) => [row.day, row.hour, row[key]]),
  });
  const suspects = figures.hours.filter((row) => row.is_suspect);
  const lines = [
    series(phrase("plan_kwh"), colour("muted"), "plan_kwh"),
    series(phrase("fact_kwh"), colour("receives"), "fact_kwh"),
    { ...series(holder.dataset.suspect, "#b3261e", "fact_kwh", suspects), mode: "markers" },
  ];
  holder.append(...hourlyChart(document.title, lines, "kwh"));
}
