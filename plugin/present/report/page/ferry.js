// A ferry: the spread of outcomes beside the baselines, and a loading played from yard to deck.

const reasonWords = {
    no_room: "no room on board", stuck: "stuck behind another", turned_away: "no room in the yard", never_fits: "fits on no deck",
    ship_limits: "the ship's limits", no_show: "did not come",
};
const spreadNames = {test: "plan, unseen orders", training: "plan, training orders", "bottom-left": "bottom-left", lanes: "fixed lanes"};
const typeColours = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#2f8fcb", "#e8793a", "#a59be0", "#bfe3f7", "#f6d794", "#97dcc6", "#ecc9dc"];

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
                         stroke: name === "test" || name === "training" ? palette[0] : "#8894a0"}),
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
    const chances = view.vehicles.map((type, k) => [type.name, type.count, ...spreads.map(([, one]) => percent(one.left_behind_chance[k]))]);
    return [table(["", "scenarios", "mean", "95% interval", "worst", earns && "revenue"], figures),
            figure("Chance of being left behind", "",
                   html("div", {class: "scroll"}, table(["vehicle", "booked", ...spreads.map(([name]) => spreadNames[name])], chances)))];
}

/** Each vehicle of a scenario, in order of arrival. */
function vehiclesOf(view, scenario) {
    return view.type[scenario].map((type, k) => ({
        ...view.vehicles[type], colour: typeColours[type % typeColours.length],
        ...Object.fromEntries(["lane", "order", "deck", "reason", "x", "y", "heel", "trim", "gm"].map((key) => [key, view[key]?.[scenario][k]])),
    }));
}

function yardPlan(view, vehicles, boarded) {
    const lanes = Math.max(view.lanes.length, most(vehicles.map((one) => one.lane)) + 1, 1);
    const pitch = 1.25 * most(vehicles.map((one) => one.width));
    const [ends, fullEnds] = [0, 1].map(() => range(lanes).map(() => 0));
    const shapes = [];
    for (const one of vehicles.filter(({lane}) => lane >= 0)) {
        fullEnds[one.lane] += one.length + 0.3;
        if (one.order < 0 || one.order >= boarded) {
            shapes.push({
                kind: one.order < 0 ? "thing ghost" : "thing", colour: one.colour, label: one.order < 0 ? "×" : `${one.order + 1}`,
                name: one.order < 0 ? `${one.name}: ${reasonWords[view.reasons[one.reason]]}` : one.name,
                rings: boxAround(ends[one.lane] + one.length / 2, -pitch * (one.lane + 0.5), one.length, one.width),
            });
            ends[one.lane] += one.length + 0.3;
        }
    }
    const long = Math.max(most(fullEnds), 10);
    const floors = range(lanes).map((lane) => ({kind: "floor ghost", rings: boxAround(long / 2, -pitch * (lane + 0.5), long, pitch)}));
    const marks = (x, y) => range(lanes).map((lane) => svg("text", {x: x(0) - 8, y: y(-pitch * (lane + 0.5)) + 4, "text-anchor": "end"}, `lane ${lane + 1}`));
    return figure("Yard", "numbers are turns to board; × stays behind",
                  plan("Yard", [...floors, ...shapes], {x0: 0, x1: long, y0: -pitch * lanes, y1: 0},
                       {tallest: Math.max(250, 13 * lanes), vertical: "", horizontal: "from the front of the lane (m)", marks}));
}

function loadingPlayer(view, scenario) {
    const decks = emptyDecks(view);
    const bounds = boundsOf(decks.flatMap((deck) => deck.shapes));
    const vehicles = vehiclesOf(view, scenario);
    const turns = vehicles.filter((one) => one.order >= 0).sort((a, b) => a.order - b.order);
    const [plans, words] = [html("div", {id: "loading"}), html("p", {role: "status"})];
    const slider = html("input", {type: "range", id: "turn", min: 0, max: turns.length, value: turns.length, "aria-label": "Vehicles on board"});
    const draw = () => {
        const boarded = +slider.value;
        const last = turns[boarded - 1];
        words.textContent = `${boarded} of ${turns.length} on board` +
            (last ? `. Last: lane ${last.lane + 1}, ${last.name}, to ${view.decks[last.deck].name}.` : "");
        replace(plans, decks.map((deck) => {
            const shapes = turns.slice(0, boarded).filter((one) => one.deck === deck.index).map((one) => ({
                kind: one === last ? "thing now" : "thing", name: `${one.name}, from lane ${one.lane + 1}`, colour: one.colour,
                label: `${one.order + 1}`, rings: boxAround(one.x, one.y, one.length, one.width),
            }));
            return figure(deck.name, "", plan(deck.name, [...deck.shapes, ...shapes], bounds, {tallest: 260}));
        }), yardPlan(view, vehicles, boarded));
    };
    let timer = null;
    const pause = () => {
        timer = clearInterval(timer);
        play.textContent = "Play";
    };
    const play = html("button", {id: "play", onclick: () => {
        if (timer) {
            return pause();
        }
        slider.value = +slider.value === turns.length ? 0 : slider.value;
        play.textContent = "Pause";
        timer = setInterval(() => {
            slider.stepUp();
            draw();
            (+slider.value === turns.length || !slider.isConnected) && pause();
        }, 120);
    }}, "Play");
    slider.addEventListener("input", draw);
    draw();
    const afloat = [["heel", "Heel to starboard", "degrees"], ["trim", "Trim by the bow", "m"], ["gm", "GM", "m"]].map(([key, name, unit]) =>
        view[key] && turns.length > 0 && lineChart(name, "vehicles on board", `${key === "gm" ? "GM" : key} (${unit})`,
            [{xs: turns.map((one) => one.order + 1), ys: turns.map((one) => one[key]), colour: palette[0]}], {width: 380, height: 200}));
    const types = view.vehicles.slice(0, typeColours.length).map((type, k) => ({name: type.name, colour: typeColours[k], area: true}));
    return [html("div", {class: "controls"}, play, slider), words, legend([...types, ...areaLegend(view)]), plans, html("div", {class: "columns"}, afloat)];
}

function ferryView(view) {
    const holder = html("div");
    const show = (scenario) => replace(holder, loadingPlayer(view, scenario));
    const middle = Math.floor(view.scenarios.length / 2);
    show(middle);
    const names = view.scenarios.map((index, k) => `${index}: ${percent(view.utilisation[k])}`);
    const [figures, chances] = outcomeTables(view);
    const policy = view.lanes.map((lane, k) => [k + 1, [lane.vehicle ?? Object.entries(lane).map(([key, size]) => `a ${key} near ${fixed(size, 2)} m`)[0], "text"]]);
    const list = view.loading_list?.map((row, k) => [k + 1, row.lane, ...[`${row.vehicle} ${row.label}`, row.deck, row.place].map((text) => [text, "text"])]);
    return [
        html("h2", {}, "Outcomes"),
        html("div", {class: "columns two"}, html("div", {}, spreadChart(view), figures), chances),
        html("h2", {}, "Loading"),
        names.length > 1 && html("div", {class: "controls"}, menu("Scenario, from the worst to the best", names, middle, show)),
        holder,
        policy.length > 0 && [html("h2", {}, "Yard policy"), html("div", {class: "columns"}, table(["lane", ["is for", "text"]], policy), html("div"))],
        list && [html("h2", {}, "Loading list"), html("div", {class: "scroll"}, table(["no.", "lane", ...["vehicle", "deck", "place"].map((text) => [text, "text"])], list))],
    ];
}
