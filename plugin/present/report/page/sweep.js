// A sweep: its variants side by side, with the median and its interval over the seeds.

/** A row for each variant, with a dot for each case. */
function intervalChart(view, stage, column) {
    const rows = range(view.variants.length).filter((k) => stage.count[k] > 0);
    const label = withUnit(inWords(stage.values.columns[column]), stage.values.units[column]);
    const values = stage.values.map((row) => row[column]);
    const [width, step, left] = [1160, rows.length > 40 ? 16 : 26, 380];
    const height = step * rows.length + 46;
    const x = scale(values.filter(Number.isFinite), left, width - 30, {count: 7});
    const levels = new Map(rows.map((variant, k) => [variant, step * (k + 0.5) + 4]));
    const short = (text) => text.length > 62 ? text.slice(0, 61) + "…" : text;
    const marks = rows.map((k) => {
        const [y, low, median, high] = [levels.get(k), ...["low", "median", "high"].map((key) => stage[key][k][column])];
        return [
            svg("path", {class: "grid", d: `M${left} ${y}H${x.to}`}),
            svg("text", {x: left - 10, y: y + 4, "text-anchor": "end"}, svg("title", {}, view.variants[k]), short(view.variants[k])),
            Number.isFinite(low) &&
                svg("path", {stroke: palette[0], "stroke-opacity": 0.25, "stroke-width": 12, d: `M${x(low)} ${y}H${Number.isFinite(high) ? x(high) : x.to}`}),
            Number.isFinite(median) && svg("path", {stroke: palette[1], "stroke-width": 3, d: `M${x(median)} ${y - 8}v16`}),
        ];
    });
    const dots = view.cases.map((one, k) => Number.isFinite(values[k]) && levels.has(one.variant) &&
        svg("circle", {cx: x(values[k]), cy: levels.get(one.variant), r: 2.5, fill: palette[0]}, svg("title", {}, `case ${one.case}`)));
    return figure(label, "a dot for each case", picture(width, height, label, marks, dots, bottomAxis(x, height - 38, label)),
                  legend([{name: "median", colour: palette[1]}, {name: "its interval", colour: palette[0] + "40", area: true}]));
}

function comparisonTable(view, stage) {
    const decimals = stage.values.columns.map((_, column) => decimalsFor(stage.values.map((row) => row[column]).filter(Number.isFinite)));
    const cell = (k, column) => {
        const [low, median, high] = ["low", "median", "high"].map((key) => fixed(stage[key][k][column], decimals[column]));
        return html("span", {}, median, stage.count[k] > 1 && html("div", {class: "note"}, `${low} to ${high}`));
    };
    return html("div", {class: "scroll comparison"}, table(
        ["variant", "cases", "confidence", ...stage.values.columns.map((name, column) => withUnit(inWords(name), stage.values.units[column]))],
        view.variants.map((name, k) => [name, String(stage.count[k]), stage.count[k] > 1 ? percent(stage.confidence[k]) : "–",
                                        ...decimals.map((_, column) => cell(k, column))])));
}

function sweepView(view) {
    const unfinished = view.cases.filter((one) => one.status !== "done");
    const sections = Object.entries(view.stages).reverse().map(([id, stage]) => {
        const chart = html("div", {}, intervalChart(view, stage, 0));
        return [
            html("h2", {}, `Stage “${id}”`),
            html("div", {class: "controls"}, menu("Compare", stage.values.columns.map(inWords), 0, (column) => replace(chart, intervalChart(view, stage, column)))),
            chart,
            comparisonTable(view, stage),
        ];
    });
    return [
        html("p", {class: "note"}, `${view.cases.length} cases of ${view.variants.length} ${view.variants.length === 1 ? "variant" : "variants"}`,
             "  ·  An objective's value is the least on the case's front; an infeasible case counts as the worst, shown as –. An interval holds the true median with the confidence shown."),
        unfinished.length > 0 && html("p", {class: "warning"}, `${unfinished.length} of the cases gave no design, or did not finish; the last table says why.`),
        sections,
        html("h2", {}, "Cases"),
        html("div", {class: "scroll", id: "cases"}, table(
            ["case", ["values", "text"], ["status", "text"], "seconds", ["message", "text"]],
            view.cases.map((one) => [String(one.case), [one.label, "text"], [one.status, one.status === "done" ? "text" : "text fails"],
                                     fixed(one.seconds, 1), [one.message, "text"]]))),
    ];
}
