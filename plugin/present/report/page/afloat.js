// How a design floats: its conditions, its limits, the profile, girder loads and stability.

function profile(view, condition, design, items, bounds, width) {
    const [aft, fwd] = view.perpendiculars;
    const water = (x) => condition.draught_aft[design] + (condition.draught_fwd[design] - condition.draught_aft[design]) * (x - aft) / (fwd - aft);
    const tanks = view.tanks.filter((tank) => tank.side).map((tank) => ({kind: "tank ghost", name: tank.name, rings: [tank.side]}));
    const ashore = new Set(condition.ashore);
    const aboard = items.filter((item, k) => !ashore.has(k));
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
    return figure(condition.name ? `Profile in the condition “${condition.name}”` : "Profile", "with the waterline, and the centres of gravity (G) and buoyancy (B)",
                  plan("Profile", shapes, {x0, x1, y0, y1}, {width, vertical: "z (m)", marks}));
}

/** GZ to each side, or once if the two are alike, with a mark at the flooding angle. */
function leverCurves(condition, design, k) {
    const [starboard, port] = [condition.gz_starboard[design], condition.gz_port[design]];
    const alike = starboard.every((lever, at) => Math.abs(lever - port[at]) < 0.02);
    const curve = (side, ys, colour) => ({name: `design ${design}${side}`, xs: condition.angle, ys, colour, dash: k ? "7 3" : ""});
    const curves = alike ? [curve("", starboard, palette[k])]
                         : [curve(", to starboard", starboard, palette[k]), {...curve(", to port", port, palette[2 + k]), dash: k ? "9 3 2 3" : "3 2"}];
    const flooding = condition.flooding_angle[design];
    const mark = {name: `floods at ${fixed(flooding, 1)}°`, xs: [flooding, flooding], ys: [0, most([...starboard, ...port])], colour: palette[4 + k]};
    return flooding < 90 ? [...curves, mark] : curves;
}

function conditionCharts(condition, designs) {
    const each = (xs, key, name = "") => designs.map((design, k) =>
        ({name: `${name} design ${design}`, xs: condition[xs], ys: condition[key][design], colour: palette[k], dash: k ? "7 3" : ""}));
    const limits = (key) => ["_max", "_min"].filter((end) => condition[key + end]).map((end, k) =>
        ({name: k === 0 && "permissible", xs: condition.x, ys: condition[key + end], colour: "#444", dash: "2 3"}));
    const buoyancy = each("bay_x", "buoyancy", "buoyancy,").map((series, k) => ({...series, colour: palette[2 + k], dash: k ? "9 3 2 3" : "2 2"}));
    const lever = condition.required[condition.required.columns.indexOf("gz_from_30")];
    const criteria = condition.required.map((required, k) => [
        withUnit(limitNames[condition.required.columns[k]], condition.required.units[k]), fixed(required, 3),
        ...designs.map((design) => condition.value[design][k]).map((value) => value >= required ? fixed(value, 3) : [`${fixed(value, 3)}, too little`, "fails"]),
    ]);
    return [
        lineChart("Weight and buoyancy", "x (m)", "load (t/m)", [...each("bay_x", "weight", "weight,"), ...buoyancy]),
        lineChart("Shear in still water", "x (m)", "shear (kN)", [...each("x", "shear"), ...limits("shear")]),
        lineChart("Bending moment in still water, hogging positive", "x (m)", "moment (kN·m)", [...each("x", "moment"), ...limits("moment")]),
        lineChart("Righting lever", "heel (degrees)", "GZ (m)",
                  [...designs.flatMap((design, k) => leverCurves(condition, design, k)),
                   {name: "to be reached from 30° on", xs: [30, 90], ys: [lever, lever], colour: "#444", dash: "2 3"}]),
        !condition.limits.value.columns.includes("area_to_30") &&
            table(["IS Code 2008, for information", "least", ...designs.map((design) => `design ${design}`)], criteria),
    ];
}

/** A column for each condition and design. */
function conditionTable(view, designs) {
    const trim = (condition) => condition.draught_aft?.map((aft, design) => aft - condition.draught_fwd[design]);
    const rows = [
        ["displacement (t)", "displacement", 1], ["ballast (t)", "ballast", 1], ["draught aft (m)", "draught_aft", 2], ["draught forward (m)", "draught_fwd", 2],
        ["trim by the stern (m)", "trim", 2], ["heel to starboard (degrees)", "heel", 2], ["GM (m)", "gm", 3], ["LCG (m)", "lcg", 2], ["TCG (m)", "tcg", 3], ["VCG (m)", "vcg", 3],
    ];
    const conditions = view.conditions.map((condition) => ({...condition, trim: trim(condition)}));
    const each = (get) => conditions.flatMap((condition) => designs.map((design) => get(condition, design)));
    return table(["Loading condition", ...each(({name}, design) => [name, (designs.length > 1 || !name) && `design ${design}`].filter(Boolean).join(", "))],
                 rows.filter(([, key]) => conditions[0][key]).map(([name, key, decimals]) => [name, ...each((condition, design) => fixed(condition[key][design], decimals))]));
}

/** `state.condition` is the one whose curves are shown. */
function afloatSections(view, designs, bounds, state) {
    const curves = html("div");
    const show = (index) => {
        const condition = view.conditions[state.condition = index];
        replace(curves, sideBySide(designs, (design, width) => profile(view, condition, design, itemShapes(view, design), bounds, width)),
                html("div", {class: "columns two"}, conditionCharts(condition, designs), criteriaFigures(view, condition, designs)));
    };
    view.profile && show(state.condition);
    return [
        html("h2", {}, view.profile ? "Afloat" : "Figures"),
        html("div", {class: "columns two"}, conditionTable(view, designs), figuresTable("Objectives", designs, columnRows(view.objectives))),
        view.profile && [
            html("h2", {}, "Limits"),
            html("div", {id: "limits", class: "columns two"}, view.conditions.map((condition) => limitsTable(condition, designs))),
            html("h2", {class: "new-page"}, "Stability and strength"),
            view.conditions.length > 1 && html("div", {id: "condition", class: "controls"}, menu("Condition", view.conditions.map((one) => one.name), state.condition, show)),
            curves,
        ],
    ];
}
