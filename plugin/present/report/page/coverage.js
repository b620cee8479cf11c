// A design of a coverage: the fields with their shadows, and the blind areas.

function coverageView(view) {
    const {radius, inner_radius: inner, outline, times} = view.region;
    const region = radius > 0 ? {kind: "floor", centre: [0, 0], radius} : {kind: "floor", rings: ringsOf(outline)};
    const bounds = boundsOf([region]);
    const lowest = least(view.mounts.map((mount) => mount.z));
    const obstacles = view.obstacles.map(({name, height}, k) => ({kind: "keep-out", name, height, rings: ringsOf(view.obstacle_outlines, k)}))
        .filter(({height}) => height === null || height >= lowest);
    const draw = (design, width) => {
        const used = view.mounts.map((mount, k) => ({...mount, k, asset: view.assets[view.asset[design][k]]})).filter((mount) => mount.asset);
        const shapes = [
            region,
            ...used.map(({name, k, asset}) => ({kind: "field", name: `${name}: ${asset.name}`, rings: ringsOf(view.field_outlines, design, k)})),
            {kind: "blind", name: "Blind", rings: ringsOf(view.blind_outlines, design)},
            {kind: "floor", centre: [0, 0], radius: inner},
            ...obstacles,
        ];
        const marks = (x, y) => used.map((mount, n) => [
            svg("circle", {cx: x(mount.x), cy: y(mount.y), r: 3.5, stroke: "white"}, svg("title", {}, mount.name)),
            svg("text", {class: "halo", x: x(mount.x) + 6, y: y(mount.y) - 4, "font-weight": 600}, n + 1),
        ]);
        const aims = used.map(({name, k, asset}, n) =>
            [`${n + 1}  ${name}`, [asset.name, "text"], ...["range", "opening", "bearing"].map((key) => fixed(view[key][design][k], 1))]);
        const blind = view.blind_areas.filter((row) => row[0] === design)
            .map(([, area, share, bearing, distance], n) => [n + 1, fixed(area, 2), fixed(100 * share, 3), fixed(bearing, 0), fixed(distance, 1)]);
        return [
            plan("Fields and blind areas", shapes, bounds, {width, tallest: 640, marks}),
            html("div", {class: "columns two"},
                 html("div", {class: "scroll"}, table(["mount", ["asset", "text"], "range (m)", "opening (°)", "bearing (°)"], aims)),
                 blind.length ? html("div", {class: "scroll"}, table(["blind area", "area (m²)", "share (%)", "bearing (°)", "distance (m)"], blind))
                              : html("p", {}, "There is no blind area.")),
        ];
    };
    return frontView(view, (designs) => [
        legend([{name: "field; darker where several overlap", colour: "#b5d3e6", area: true},
                {name: times > 1 ? `seen fewer than ${times} times` : "blind", colour: "#dc8340", area: true},
                {name: "obstacle", colour: "#b4bcc4", area: true}]),
        sideBySide(designs, draw),
        html("div", {class: "columns two"}, figuresTable("Objectives", designs, columnRows(view.objectives)), html("div")),
    ]);
}
