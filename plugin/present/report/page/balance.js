// A design of a balance layout: each rack from above, and the container from the side.

function containerOf(view, design) {
    const size = (key) => view.container[key] === "free" ? view.measures[design][0] : view.container[key];
    const [radius, height] = [size("radius"), size("height")];
    const halfAt = {
        cuboid: () => size("length") / 2,
        cylinder: () => radius,
        cone: (z) => radius + ((size("top_radius") ?? 0) - radius) * z / height,
        paraboloid: (z) => radius * Math.sqrt(Math.max(0, 1 - z / height)),
        sphere: (z) => Math.sqrt(Math.max(0, radius ** 2 - z ** 2)),
    }[view.container.shape];
    const top = height ?? (view.container.shape === "sphere" ? radius : 0);
    const highest = top || most(view.objects.map((object, k) => view.z[design][k] + object.height / 2));
    const bottom = view.container.shape === "sphere" ? -radius : 0;
    const edge = range(65).map((k) => bottom + (highest - bottom) * (1 - Math.cos(Math.PI * k / 64)) / 2).map((z) => [halfAt(z), z]);
    return {
        halfAt,
        side: {kind: "floor", rings: [[...edge, ...edge.map(([x, z]) => [-x, z]).reverse()]]},
        section: (z) => radius === undefined ? {kind: "floor", rings: boxAround(0, 0, size("length"), size("width"))}
                                             : {kind: "floor", centre: [0, 0], radius: halfAt(z)},
    };
}

function objectShapes(view, design) {
    const heaviest = most(view.objects.map((object) => object.mass)) || 1;
    return view.objects.map((object, k) => {
        const [x, y, z, rack] = ["x", "y", "z", "rack"].map((key) => view[key][design][k]);
        const angle = view.rotation[design][k] * Math.PI / 180;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const corners = object.outline.split("|").map((pair) => pair.trim().split(" ").map(Number));
        const common = {kind: "thing", name: `${object.name}\n${+object.mass.toPrecision(4)} t`, ...shade(Math.sqrt(object.mass / heaviest))};
        const above = {...common, label: object.name, snug: true, centre: [x, y], radius: object.radius, z, rack};
        if (object.shape === "prism") {
            above.rings = [corners.map(([u, v]) => [x + c * u - s * v, y + s * u + c * v])];
        }
        if (z < view.container.racks[rack]) {
            above.kind = "thing hanging";
        }
        const faults = view.faults.flatMap((fault, n) => fault.things.includes(k) ? [`F${n + 1}`] : []);
        if (faults.length > 0) {
            Object.assign(above, {kind: `${above.kind} at-fault`, label: `${object.name} (${faults.join(", ")})`});
        }
        const {x0, x1} = boundsOf([above]);
        const outline = object.shape === "sphere" ? {centre: [x, z], radius: object.radius} : {rings: boxAround((x0 + x1) / 2, z, x1 - x0, object.height)};
        return {above, side: {...common, ...outline, y}};
    });
}

function balanceView(view) {
    const {racks} = view.container;
    const draw = (design) => {
        const container = containerOf(view, design);
        const shapes = objectShapes(view, design);
        const above = shapes.map((shape) => shape.above).sort((a, b) => a.z - b.z);
        const bounds = boundsOf([...[0, ...racks].map(container.section), ...above]);
        const size = {width: 560, tallest: 400};
        const plans = (racks.length ? racks : [0]).map((z, rack) => {
            const name = racks.length ? `Rack ${rack}` : "From above";
            return figure(name, racks.length > 0 && `z = ${z} m; dashed objects hang under it`,
                          plan(name, [container.section(z), ...above.filter((shape) => shape.rack === rack || shape.rack < 0)], bounds, size));
        });
        const marks = (x, y) => racks.map((z) => svg("path", {d: `M${x(-container.halfAt(z))} ${y(z)}H${x(container.halfAt(z))}`, stroke: "black", "stroke-width": 2}));
        const side = [container.side, ...shapes.map((shape) => shape.side).sort((a, b) => b.y - a.y)];
        return html("div", {class: "columns two"}, plans,
                    figure("From starboard", "", plan("From starboard", side, boundsOf([container.side]), {...size, vertical: "z (m)", marks})));
    };
    return frontView(view, (designs) => [
        legend(shadeLegend(most(view.objects.map((object) => object.mass)))), sideBySide(designs, draw),
        html("div", {class: "columns two"}, figuresTable("Measures", designs, columnRows(view.measures)), html("div")),
    ]);
}
