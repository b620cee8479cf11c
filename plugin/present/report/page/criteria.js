// A condition's limits, its weather diagram, and its tanks, damage cases and secured items.

const limitNames = {
    area_to_30: "area under GZ to 30°", area_to_40: "area to 40° or flooding", area_30_to_40: "area from 30° to that",
    gz_from_30: "largest GZ from 30° on", angle_of_max_gz: "angle of the largest GZ", initial_gm: "initial GM", gm: "GM",
    gm_on_even_keel: "GM on an even keel",
    flooding_angle: "heel, against the flooding angle", draught: "least draught", freeboard: "least freeboard",
    opening: "lowest opening above the water", slack_tanks: "slack ballast tanks",
    shear_min: "negative shear", shear_max: "positive shear", moment_min: "sagging moment", moment_max: "hogging moment",
    weather_heel: "heel in a steady wind", weather_area: "area b, against area a",
    crowding_heel: "heel with passengers on one side", turning_heel: "heel in a turn",
    supply_angle_of_max_gz: "supply vessel: angle of the largest GZ", supply_area: "supply vessel: area to the largest GZ",
    supply_area_30_to_40: "supply vessel: area from 30° to 40°", supply_gz_from_30: "supply vessel: largest GZ from 30° on",
    supply_gm: "supply vessel: GM", supply_stern_freeboard: "supply vessel: freeboard at the stern",
    lift_heel: "heel in the lift", lift_area: "residual area in the lift", lift_load_lost: "area left if the load drops",
    damage_afloat: "spare buoyancy after damage", damage_heel: "heel after damage", damage_range: "range after damage",
    damage_gz: "largest GZ after damage", damage_gm: "GM after damage", damage_freeboard: "freeboard after damage",
    damage_opening: "lowest opening after damage",
};

/** A label is a name, and may go on with a colon and what the user has called its subject. */
function limitInWords(label) {
    const [name, ...subject] = label.split(": ");
    return [limitNames[name] ?? inWords(name), ...subject].join(": ");
}

const decimalsOfUnit = (unit) => ({"kN": 0, "kN·m": 0, "1": 0, "t": 0, "degrees": 2, "m·rad": 4})[unit] ?? 3;

function limitsTable({name, limits}, designs) {
    const rows = limits.value.columns.map((label, k) => {
        const unit = limits.value.units[k];
        const decimals = decimalsOfUnit(unit);
        return [withUnit(limitInWords(label), unit), ...designs.flatMap((design) => {
            const [value, bound, margin] = ["value", "bound", "margin"].map((key) => fixed(limits[key][design][k], decimals));
            return [value, bound, limits.holds[design][k] ? margin : [`${margin} fails`, "fails"]];
        })];
    });
    return table([name || "Loading condition", ...designs.flatMap((design) => [designs.length > 1 ? `design ${design}` : "value", "limit", "margin"])], rows);
}

/** GZ from windward to lee, with the wind's two levers and the areas a and b. */
function weatherDiagram(condition, design) {
    const weather = Object.fromEntries(Object.entries(condition.weather).map(([key, values]) => [key, values[design]]));
    const [lee, windward] = (weather.lee > 0 ? ["starboard", "port"] : ["port", "starboard"]).map((side) => condition[`gz_${side}`][design]);
    const lever = (angle) => {
        const at = (k) => k < 0 ? -windward[Math.min(-k, 90)] : lee[Math.min(k, 90)];
        const below = Math.floor(angle);
        return at(below) + (at(below + 1) - at(below)) * (angle - below);
    };
    const between = (from, to) => [from, ...range(181).map((k) => k - 90).filter((angle) => angle > from && angle < to), to];
    const angles = between(Math.floor(Math.min(weather.start_of_a, 0)) - 3, 60);
    const gust = 1.5 * weather.wind_lever;
    const [width, height] = [560, 290];
    const {x, y, axes} = frame(width, height, angles, [...angles.map(lever), gust], "heel to lee (degrees)", "lever (m)", true);
    const points = (along) => along.map((angle) => `${x(angle)},${y(lever(angle))}`).join(" ");
    const area = (name, from, to, colour) => to > from && [
        svg("polygon", {points: `${x(from)},${y(gust)} ${points(between(from, to))} ${x(to)},${y(gust)}`, fill: colour, "fill-opacity": 0.3}),
        [name === "a" ? (3 * from + to) / 4 : (from + 2 * to) / 3].map((angle) =>
            svg("text", {x: x(angle), y: y((lever(angle) + gust) / 2) + 5, "font-weight": 700, "font-size": 14, "text-anchor": "middle"}, name)),
    ];
    const level = (value, dash) => svg("path", {d: `M${x.from} ${y(value)}H${x.to}`, stroke: "#444", "stroke-dasharray": dash});
    const caption = `Wind and rolling, design ${design}`;
    return figure(caption, `${fixed(weather.windage, 0)} m² of windage; heel ${fixed(weather.steady_heel, 1)}°; roll ${fixed(weather.roll, 1)}°`,
                  picture(width, height, caption, axes, area("a", weather.start_of_a, weather.gust_heel, palette[1]),
                          area("b", weather.gust_heel, weather.end_of_b, palette[2]), level(weather.wind_lever, "2 3"), level(gust, "7 3"),
                          svg("polyline", {class: "curve", stroke: palette[0], points: points(angles)})),
                  legend([{name: "GZ", colour: palette[0]}, {name: "steady wind", colour: "#444", dash: "2 3"}, {name: "gust", colour: "#444", dash: "7 3"},
                          {name: `a = ${fixed(weather.area_a, 3)} m·rad`, colour: palette[1], area: true},
                          {name: `b = ${fixed(weather.area_b, 3)} m·rad`, colour: palette[2], area: true}]),
                  condition.weather.warning && html("p", {class: "legend"}, `Take care: ${condition.weather.warning}.`));
}

function damageFigures(condition, damage, designs) {
    const rows = [["heel to starboard (degrees)", "heel", 2], ["draught aft (m)", "draught_aft", 2], ["draught forward (m)", "draught_fwd", 2],
                  ["freeboard (m)", "freeboard", 2], ["GM, upright (m)", "gm", 3], ["range (degrees)", "range", 1], ["largest GZ (m)", "max_gz", 3]];
    const openings = damage.opening_margin?.columns.map((name, k) => [`margin to ${name} (m)`, damage.opening_margin.map((row) => row[k]), 2]) ?? [];
    const afloat = designs.filter((design) => Number.isFinite(damage.heel[design]));
    return [
        afloat.length > 0 && lineChart(`Righting lever after the damage “${damage.name}”`, "heel towards the list (degrees)", "GZ (m)", afloat.map((design, k) =>
            ({name: `design ${design}`, xs: condition.angle, ys: damage.gz[design], colour: palette[k], dash: k ? "7 3" : ""}))),
        figuresTable(`Damage “${damage.name}”`, designs, [...rows.map(([name, key, decimals]) => [name, damage[key], decimals]), ...openings]),
    ];
}

function tanksTable(view, {fill}, designs) {
    return table(["Tanks", "full (t)", ...designs.flatMap((design) => [`design ${design}`, "t"])], view.tanks.map((tank, k) =>
        [tank.name, fixed(tank.mass, 1), ...designs.flatMap((design) => [percent(fill[design][k]), fixed(fill[design][k] * tank.mass, 1)])]));
}

function securingTable({securing}, design) {
    const keys = ["acceleration", "force"].flatMap((kind) => [..."xyz"].map((axis) => `${kind}_${axis}`));
    return table([`Securing, design ${design}`, "along (m/s²)", "across", "upright", "along (kN)", "across", "upright"],
                 securing.force_x.columns.map((name, k) => [name, ...keys.map((key, at) => fixed(securing[key][design][k], at < 3 ? 2 : 0))]));
}

function criteriaFigures(view, condition, designs) {
    return [
        condition.fill && tanksTable(view, condition, designs),
        condition.weather && designs.map((design) => weatherDiagram(condition, design)),
        condition.securing && designs.map((design) => securingTable(condition, design)),
        condition.damage.map((damage) => damageFigures(condition, damage, designs)),
    ];
}
