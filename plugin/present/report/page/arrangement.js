// A design of an arrangement: deck plans, the profile afloat, girder loads and stability.

function itemShapes(view, design) {
    const heaviest = most(view.items.map((item) => item.mass)) || 1;
    return view.items.map((item, k) => {
        const [x, y, deck] = ["x", "y", "deck"].map((key) => view[key][design][k]);
        const {outline, service, label_room: room} = view.item_shapes[k];
        const place = (ring) => placed(ring, x, y, view.rotation[design][k]);
        const rings = [place(outline)];
        const {x0, x1} = boundsOf([{rings}]);
        const walk = view.walking_distance?.[design][k];
        return {
            kind: "thing", label: item.name, deck, rings, ...shade(Math.sqrt(item.mass / heaviest)),
            labelRoom: room && place(room), snug: Boolean(room) || view.rotation[design][k] % 90 !== 0,
            service: service.map((ring) => ({kind: "service", name: `service space of ${item.name}`, rings: [place(ring)]})),
            name: `${item.name}\n${+item.mass.toPrecision(4)} t, at x = ${fixed(x, 2)} m and y = ${fixed(y, 2)} m` +
                (Number.isFinite(walk) ? `\n${fixed(walk, 1)} m from an entrance` : ""),
            side: boxAround((x0 + x1) / 2, view.decks[deck].z + item.height / 2, x1 - x0, item.height),
        };
    });
}

/** Each along the ship and then across, on the deck of its first end that is an item. */
function routeShapes(view, design) {
    const end = (k) => view.points[k - view.items.length] ??
        {name: view.items[k].name, x: view.x[design][k], y: view.y[design][k], deck: view.deck[design][k]};
    return view.routes.map((route) => route.map(end)).map(([from, to]) => ({
        kind: "connection", name: `${from.name} to ${to.name}`, deck: from.deck ?? to.deck, open: true,
        rings: [[[from.x, from.y], [to.x, from.y], [to.x, to.y]]],
    }));
}

function profile(view, condition, design, items, bounds, width) {
    const [aft, fwd] = view.perpendiculars;
    const water = (x) => condition.draught_aft[design] + (condition.draught_fwd[design] - condition.draught_aft[design]) * (x - aft) / (fwd - aft);
    const tanks = view.tanks.filter((tank) => tank.side).map((tank) => ({kind: "tank ghost", name: tank.name, rings: [tank.side]}));
    const aboard = items.filter((item, k) => !condition.ashore.includes(k));
    const shapes = [{kind: "windage", rings: ringsOf(view.windage)}, {kind: "floor", rings: ringsOf(view.profile)}, ...tanks,
                    ...aboard.map((item) => ({...item, kind: "thing ghost", label: "", rings: item.side}))];
    const {y0, y1} = boundsOf(shapes);
    const {x0, x1} = bounds;
    shapes.push({kind: "water", rings: [[[x0, y0], [x1, y0], [x1, water(x1)], [x0, water(x0)]]]});
    const marks = (x, y) => [
        svg("path", {d: `M${x(x0)} ${y(water(x0))}L${x(x1)} ${y(water(x1))}`, stroke: palette[0], "stroke-width": 1.5}),
        [["G", "lcg", "vcg", palette[1], 9], ["B", "lcb", "kb", "black", -18]].map(([name, along, up, colour, aside]) => {
            const [cx, cy] = [x(condition[along][design]), y(condition[up][design])];
            return [svg("circle", {cx, cy, r: 5, fill: colour, stroke: "white"}),
                    svg("text", {class: "halo", x: cx + aside, y: cy + 5, "font-weight": 700, "font-size": 13}, name)];
        }),
    ];
    return figure("Profile", "with the waterline, and the centres of gravity (G) and buoyancy (B)",
                  plan("Profile", shapes, {x0, x1, y0, y1}, {width, vertical: "z (m)", marks}));
}

/** GZ to each side, or once if the two are alike, with a mark at the flooding angle. */
function leverCurves(condition, design, k) {
    const [starboard, port] = [condition.gz_starboard[design], condition.gz_port[design]];
    const alike = starboard.every((lever, at) => Math.abs(lever - port[at]) < 0.02);
    const curve = (side, ys, colour) => ({name: `design ${design}${side}`, xs: condition.angle, ys, colour, dash: k ? "7 3" : ""});
    const curves = alike ? [curve("", starboard, palette[k])]
                         : [curve(", to starboard", starboard, palette[k]), curve(", to port", port, palette[2 + k])];
    const flooding = condition.flooding_angle[design];
    const mark = {name: `floods at ${fixed(flooding, 1)}°`, xs: [flooding, flooding], ys: [0, most([...starboard, ...port])], colour: palette[4 + k]};
    return flooding < 90 ? [...curves, mark] : curves;
}

function conditionCharts(condition, designs) {
    const each = (xs, key, name = "") => designs.map((design, k) =>
        ({name: `${name} design ${design}`, xs: condition[xs], ys: condition[key][design], colour: palette[k], dash: k ? "7 3" : ""}));
    const limits = (key) => ["_max", "_min"].filter((end) => condition[key + end]).map((end, k) =>
        ({name: k === 0 && "permissible", xs: condition.x, ys: condition[key + end], colour: "#444", dash: "2 3"}));
    const buoyancy = each("bay_x", "buoyancy", "buoyancy,").map((series, k) => ({...series, colour: palette[2 + k]}));
    const lever = condition.required[condition.required.columns.indexOf("gz_from_30")];
    const criteria = condition.required.map((required, k) => [
        withUnit(limitNames[condition.required.columns[k]], condition.required.units[k]), fixed(required, 3),
        ...designs.map((design) => condition.value[design][k]).map((value) => value >= required ? fixed(value, 3) : [`${fixed(value, 3)} fails`, "fails"]),
    ]);
    return [
        lineChart("Weight and buoyancy", "x (m)", "load (t/m)", [...each("bay_x", "weight", "weight,"), ...buoyancy]),
        lineChart("Shear in still water", "x (m)", "shear (kN)", [...each("x", "shear"), ...limits("shear")]),
        lineChart("Bending moment in still water, hogging positive", "x (m)", "moment (kN·m)", [...each("x", "moment"), ...limits("moment")]),
        lineChart("Righting lever", "heel (degrees)", "GZ (m)",
                  [...designs.flatMap((design, k) => leverCurves(condition, design, k)),
                   {name: "to be reached from 30° on", xs: [30, 90], ys: [lever, lever], colour: "#444", dash: "2 3"}]),
        table(["IS Code 2008", "least", ...designs.map((design) => `design ${design}`)], criteria),
    ];
}

function conditionTable(condition, designs) {
    const rows = [
        ["displacement (t)", "displacement", 1], ["ballast (t)", "ballast", 1],
        ["LCG (m)", "lcg", 2], ["TCG (m)", "tcg", 3], ["VCG (m)", "vcg", 3], ["GM (m)", "gm", 3],
        ["draught aft (m)", "draught_aft", 2], ["draught forward (m)", "draught_fwd", 2], ["heel to starboard (degrees)", "heel", 2],
    ];
    return figuresTable(condition.name || "Loading condition", designs,
                        rows.filter(([, key]) => condition[key]).map(([name, key, decimals]) => [name, condition[key], decimals]));
}

function arrangementView(view) {
    const decks = emptyDecks(view);
    const bounds = boundsOf(decks.flatMap((deck) => deck.shapes));
    if (view.profile) {
        const hull = boundsOf([{rings: ringsOf(view.profile)}]);
        [bounds.x0, bounds.x1] = [Math.min(bounds.x0, hull.x0), Math.max(bounds.x1, hull.x1)];
    }
    let chosen = 0;
    return frontView(view, (designs) => {
        const plans = sideBySide(designs, (design, width) => {
            const items = itemShapes(view, design);
            return decks.map((deck) => {
                const own = items.filter((item) => item.deck === deck.index);
                const floor = view.floors.slice(design, design + 1).map((rows) => ({kind: "way", rings: ringsOf(rows, deck.index)}));
                const routes = routeShapes(view, design).filter((route) => route.deck === deck.index);
                return figure(deck.name, `z = ${deck.z} m, ${own.length} items`, plan(deck.name, [deck.shapes[0], ...floor, ...deck.shapes.slice(1), ...own.flatMap((item) => item.service), ...routes, ...own], bounds, {width, tallest: 300}));
            });
        });
        const afloat = html("div");
        const show = (index) => {
            const condition = view.conditions[chosen = index];
            replace(afloat,
                    view.profile && sideBySide(designs, (design, width) => profile(view, condition, design, itemShapes(view, design), bounds, width)),
                    html("div", {class: "columns two"}, figuresTable("Objectives", designs, columnRows(view.objectives)),
                         conditionTable(condition, designs), view.profile && conditionCharts(condition, designs)),
                    view.profile && [html("h2", {}, "Limits"), html("div", {class: "columns two"}, criteriaFigures(view, condition, designs))]);
        };
        show(chosen);
        return [
            legend([...shadeLegend(most(view.items.map((item) => item.mass))), ...areaLegend(view)]), plans,
            html("h2", {}, view.profile ? "Afloat" : "Figures"),
            view.conditions.length > 1 && html("div", {class: "controls"}, menu("Condition", view.conditions.map((one) => one.name), chosen, show)),
            afloat,
        ];
    });
}
