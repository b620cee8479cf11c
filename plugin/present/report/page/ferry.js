// A ferry: the spread of outcomes beside the baselines, and what the crew are told.

const spreadNames = {test: "plan, unseen orders", training: "plan, training orders", notice: "by the notice",
                     "bottom-left": "bottom-left", lanes: "fixed lanes"};

function spreadChart(view) {
    const spreads = Object.entries(view.spreads);
    const height = 46 * spreads.length + 50;
    const x = scale([...spreads.flatMap(([, one]) => one.utilisation), view.bounds.upper].map((share) => 100 * share), 130, 540);
    const rows = spreads.map(([name, {utilisation, statistics}], k) => {
        const bins = new Map();
        utilisation.map((share) => 3 * Math.round(x(100 * share) / 3)).forEach((at) => bins.set(at, (bins.get(at) ?? 0) + 1));
        const [base, tallest] = [46 * k + 48, most([...bins.values()])];
        return [
            svg("path", {class: "grid", d: `M${x.from} ${base}H${x.to}`}),
            svg("text", {x: 0, y: base - 4}, spreadNames[name]),
            svg("path", {d: [...bins].map(([at, count]) => `M${at} ${base}v${-2 - 30 * count / tallest}`).join(""), "stroke-width": 3,
                         stroke: ["test", "training", "notice"].includes(name) ? palette[0] : "#8894a0"}),
            svg("path", {d: `M${x(100 * statistics.utilisation.mean)} ${base}l4 7h-8z`}),
        ];
    });
    const bound = svg("path", {d: `M${x(100 * view.bounds.upper)} 10V${height - 38}`, stroke: palette[1], "stroke-dasharray": "4 3"});
    return figure("Utilisation over the scenarios", "▲ the mean; dashed, the upper bound",
                  picture(560, height, "Histograms of utilisation", rows, bound, bottomAxis(x, height - 38, "deck covered (%)")));
}

function outcomeTables(view) {
    const spreads = Object.entries(view.spreads);
    const earns = spreads.some(([, one]) => one.statistics.revenue.mean !== 0);
    const figures = spreads.map(([name, {utilisation, statistics: {utilisation: use, revenue}}]) => [
        spreadNames[name], utilisation.length, percent(use.mean), use.low === null ? "–" : `${percent(use.low)} to ${percent(use.high)}`,
        percent(use.worst), earns && fixed(revenue.mean, 0),
    ]);
    const chances = view.vehicles.map((type, k) => [type.from ? `${type.name}, ${type.from} to ${type.to}` : type.name, type.count,
                                                     ...spreads.map(([, one]) => percent(one.left_behind_chance[k]))]);
    return [table(["", "scenarios", "mean", "95% interval", "worst", earns && "revenue"], figures),
            figure("Chance of being left behind", "",
                   html("div", {class: "scroll"}, table(["vehicle", "booked", ...spreads.map(([name]) => spreadNames[name])], chances)))];
}

function tradeChart(view) {
    const points = [...view.lane_change_trade].sort((a, b) => a[1] - b[1]);
    const own = points.filter((point) => point[0] === view.lane_change_cost);
    const series = (rows, more) => ({xs: rows.map((row) => row[1]), ys: rows.map((row) => 100 * row[2]), ...more});
    return [html("h2", {}, "Lane changes against utilisation"), html("div", {class: "columns two"},
        lineChart("The same queues with other costs of a lane change", "lane changes", "deck covered (%)",
                  [series(points, {colour: palette[0]}), series(own, {colour: palette[1], name: "this plan"})]),
        table([withUnit("cost", view.lane_change_trade.units[0]), "lane changes", "utilisation"],
              view.lane_change_trade.map(([cost, changes, use]) => [+cost.toPrecision(3), fixed(changes, 0), percent(use)])))];
}

function notices(view) {
    return [...new Set(view.notice.map((row) => row.port))].map((port) => html("div", {class: "notice"},
        html("h2", {}, port === undefined ? "Notice for the gate" : `Notice for the gate at ${port}`),
        html("ul", {}, view.notice.filter((row) => row.port === port).map((row) => html("li", {}, row.sentence)))));
}

function loadingList(view) {
    const runs = new Map(view.runs?.map((run) => [run.first, run.words]));
    const rows = view.loading_list.map((row, k) => [
        view.ports && [row.port, "text"], [runs.get(row.number ?? k + 1) ?? "", "text"], row.number ?? k + 1, row.lane || "–",
        ...[`${row.vehicle} ${row.label}`, row.to, row.deck, row.place].filter(Boolean).map((text) => [text, "text"]),
    ].filter((cell) => cell !== undefined));
    const headings = [view.ports && "port", "call", "no.", "lane", "vehicle", view.ports && "for", "deck", "place"].filter(Boolean);
    return [html("h2", {}, "Loading list"),
            html("div", {class: "scroll"}, table(headings.map((text) => ["no.", "lane"].includes(text) ? text : [text, "text"]), rows))];
}

function ferryView(view) {
    const holder = html("div");
    const show = (scenario) => replace(holder, loadingPlayer(view, scenario));
    const middle = Math.floor(view.scenarios.length / 2);
    show(middle);
    const names = view.scenarios.map((index, k) => `${index}: ${percent(view.utilisation[k])}`);
    const [figures, chances] = outcomeTables(view);
    const policy = view.lanes.map((lane, k) => [k + 1, [lane.vehicle ?? Object.entries(lane).map(([key, size]) => `a ${key} near ${fixed(size, 2)} m`)[0], "text"]]);
    return [
        html("h2", {}, view.ports ? "Voyage" : "Loading"),
        names.length > 1 && html("div", {class: "controls"}, menu("Scenario, from the worst to the best", names, middle, show)),
        holder,
        html("h2", {}, "Outcomes"),
        html("div", {class: "columns two outcomes"}, html("div", {}, spreadChart(view), figures), chances),
        view.lane_change_trade && tradeChart(view),
        view.notice && notices(view),
        policy.length > 0 && [html("h2", {}, "Yard policy"), html("div", {class: "columns"}, table(["lane", ["is for", "text"]], policy), html("div"))],
        view.loading_list && loadingList(view),
    ];
}
