// One scenario of a ferry, played move by move and port by port.

const reasonWords = {
    no_room: "no room on board", stuck: "stuck behind another", turned_away: "no room in the yard", never_fits: "fits on no deck",
    ship_limits: "the ship's limits", no_show: "did not come", other_ports: "in the way of others",
};
const typeColours = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#2f8fcb", "#e8793a", "#a59be0", "#bfe3f7", "#f6d794", "#97dcc6", "#ecc9dc"];

/** It stands for a port on a vehicle, as on a stowage plan. */
const letterOfPort = (port) => String.fromCharCode(65 + port % 26).repeat(1 + Math.floor(port / 26));

/** Each vehicle of a scenario, in order of arrival. `from` and `to` are the indices of its ports. */
function vehiclesOf(view, scenario) {
    const arrays = ["lane", "order", "deck", "reason", "x", "y", "heel", "trim", "gm", "leave_order", "leave_heel", "leave_trim", "leave_gm"];
    return view.type[scenario].map((type, k) => {
        const row = view.vehicles[type];
        const [from, to] = view.ports ? [row.from, row.to].map((name) => view.ports.indexOf(name)) : [0, 1];
        return {
            ...row, ...Object.fromEntries(arrays.map((key) => [key, view[key]?.[scenario][k]])), index: k, from, to,
            name: view.ports ? `${row.name} for ${row.to}` : row.name,
            colour: view.ports ? `rgb(${view.port_colours[to]})` : typeColours[type % typeColours.length],
        };
    });
}

/** Each time that a vehicle boards or leaves. Those who were parked before the plan have boarded at port −1. */
function movesOf(view, scenario, vehicles) {
    const moves = vehicles.filter((one) => one.order >= 0).flatMap((one) => [
        {...one, boards: true, port: one.lane === -3 ? -1 : one.from, turn: one.order},
        ...(one.leave_order >= 0 ? [{...one, port: one.to, turn: one.leave_order, heel: one.leave_heel, trim: one.leave_trim, gm: one.leave_gm}] : []),
    ]);
    for (const [, port, vehicle, leaves, order, deck, x, y] of view.shifts?.filter((row) => row[0] === view.scenarios[scenario]) ?? []) {
        const shifted = {...vehicles[vehicle], port, shifted: true, heel: NaN, trim: NaN, gm: NaN};
        moves.push({...shifted, turn: leaves}, {...shifted, boards: true, turn: order, order, deck, x, y});
    }
    return moves.sort((a, b) => a.port - b.port || !!a.boards - !!b.boards || a.turn - b.turn);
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

function moveInWords(view, move) {
    if (move.boards) {
        return `${move.shifted ? "on again" : `lane ${move.lane + 1}`}, ${move.name}, to ${view.decks[move.deck].name}`;
    }
    return `${move.name} ${move.shifted ? "drives off to make way" : "leaves"}`;
}

/** A row for each leg, and then the last port. `go(port)` shows the ship as it leaves there. */
function legTable(view, scenario, go) {
    const [legs, ports] = [view.at_legs, view.at_ports];
    const columns = [
        ["utilisation", legs.utilisation, percent], ["displacement (t)", legs.displacement, 0], ["draught aft (m)", legs.draught_aft, 2],
        ["forward (m)", legs.draught_fwd, 2], ["heel (°)", legs.heel, 2], ["GM (m)", legs.gm, 2], ["moment (kN·m)", legs.bending_moment, 0],
        ["ballast (t)", legs.ballast, 0], ["lane changes", ports.lane_changes, 0],
        ["in port (min)", ports.turnaround, (seconds) => fixed(seconds / 60, 1)],
    ].filter(([, values]) => values);
    const last = legs.utilisation[scenario].length;
    const rows = range(last + (ports.turnaround ? 1 : 0)).slice(view.first_port).map((port) => [
        [port === last ? view.ports?.[last] ?? "arrival"
                       : html("button", {onclick: () => go(port)}, view.ports ? `${view.ports[port]} to ${view.ports[port + 1]}` : "departure"), "text"],
        ...columns.map(([name, values, shown]) => {
            const value = port === last && name === "lane changes" ? NaN : values[scenario][port] ?? NaN;
            return typeof shown === "function" ? shown(value) : fixed(value, shown);
        }),
    ]);
    return html("div", {id: "legs"}, table([["leg", "text"], ...columns.map(([name]) => name)], rows));
}

function loadingPlayer(view, scenario) {
    const decks = emptyDecks(view);
    const bounds = boundsOf(decks.flatMap((deck) => deck.shapes));
    const vehicles = vehiclesOf(view, scenario);
    const all = movesOf(view, scenario, vehicles);
    const [parked, moves] = [all.filter((move) => move.port < 0), all.filter((move) => move.port >= 0)];
    const departure = (port) => moves.filter((move) => move.port <= port).length;
    const [plans, words] = [html("div", {id: "loading"}), html("p", {role: "status"})];
    const slider = html("input", {type: "range", id: "turn", min: 0, max: moves.length, value: departure(view.first_port), "aria-label": "Moves made"});
    const draw = (leaving) => {
        const last = moves[slider.value - 1];
        const port = leaving ?? last?.port ?? view.first_port;
        const aboard = new Map();
        let boarded = 0;
        for (const move of [...parked, ...moves.slice(0, +slider.value)]) {
            move.boards ? aboard.set(move.index, move) : aboard.delete(move.index);
            boarded += move.boards ? 1 : 0;
        }
        words.textContent = (view.ports ? `At ${view.ports[port]}: ${aboard.size}` : `${aboard.size} of ${vehicles.filter((one) => one.order >= 0).length}`) +
            " on board" + (last?.port === port ? `. Last: ${moveInWords(view, last)}.` : "");
        const waiting = vehicles.filter((one) => one.from === port);
        const leg = port - (last?.port === port && !last.boards && leaving === undefined ? 1 : 0);
        replace(plans, decks.map((deck) => {
            const shapes = [...aboard.values()].filter((one) => one.deck === deck.index).map((one) => ({
                kind: one === last ? "thing now" : "thing", name: one.lane >= 0 ? `${one.name}, from lane ${one.lane + 1}` : one.name,
                colour: one.colour, label: `${one.order + 1}${view.ports ? ` ${letterOfPort(one.to)}` : ""}`, rings: boxAround(one.x, one.y, one.length, one.width),
            }));
            return figure(deck.name, view.hoisted?.[leg]?.[deck.index] ? "hoisted" : "",
                          plan(deck.name, [...deck.shapes, ...view.fittings[deck.index], ...shapes], bounds, {tallest: 260}));
        }), waiting.length > 0 && yardPlan(view, waiting, boarded));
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
        slider.value = [moves.length, departure(view.first_port)].includes(+slider.value) ? 0 : slider.value;
        play.textContent = "Pause";
        timer = setInterval(() => {
            slider.stepUp();
            draw();
            (+slider.value === moves.length || !slider.isConnected) && pause();
        }, 120);
    }}, "Play");
    const go = (port) => {
        slider.value = departure(port);
        draw(port);
    };
    slider.addEventListener("input", () => draw());
    go(view.first_port);
    const afloat = [["heel", "Heel to starboard", "degrees"], ["trim", "Trim by the bow", "m"], ["gm", "GM", "m"]].map(([key, name, unit]) => {
        const known = range(moves.length).filter((k) => Number.isFinite(moves[k][key]));
        return known.length > 0 && lineChart(name, view.leave_order ? "moves made" : "vehicles on board", `${key === "gm" ? "GM" : key} (${unit})`,
            [{xs: known.map((k) => k + 1), ys: known.map((k) => moves[k][key]), colour: palette[0]}], {width: 380, height: 200});
    });
    const colours = view.ports ? view.ports.map((name, port) => ({name: `${letterOfPort(port)}: for ${name}`, colour: `rgb(${view.port_colours[port]})`})).slice(view.first_port + 1)
                               : view.vehicles.slice(0, typeColours.length).map((type, k) => ({name: type.name, colour: typeColours[k]}));
    const fittings = [["ramp", "#d7d2ec"], ["facility", "#d55e00"]].filter(([kind]) => view.fittings.flat().some((shape) => shape.kind === kind));
    return [view.at_legs && legTable(view, scenario, go), html("div", {class: "controls"}, play, slider), words,
            legend([...colours, ...areaLegend(view), ...fittings.map(([name, colour]) => ({name, colour}))].map((entry) => ({...entry, area: true}))),
            plans, html("div", {class: "columns"}, afloat)];
}
