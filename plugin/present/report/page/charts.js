// Axes and line charts.

/** A linear map from values to pixels, with round ticks. Unless `tight`, its ends are ticks. */
function scale(values, from, to, {tight = false, count = 5} = {}) {
    let [low, high] = values.length ? [least(values), most(values)] : [0, 1];
    if (!(high - low > 1e-9 * Math.max(Math.abs(high), 1))) {
        const room = Math.abs(high) > 1e-6 ? Math.abs(high) / 20 : 1e-3;
        [low, high] = [low - room, high + room];
    }
    const power = 10 ** Math.floor(Math.log10((high - low) / count));
    const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= count * 1.3);
    if (!tight) {
        [low, high] = [Math.floor(low / step + 1e-6) * step, Math.ceil(high / step - 1e-6) * step];
    }
    const first = Math.ceil(low / step - 1e-6);
    return Object.assign((value) => +(from + (value - low) / (high - low) * (to - from)).toFixed(2), {
        invert: (pixel) => low + (pixel - from) / (to - from) * (high - low),
        ticks: range(Math.floor(high / step + 1e-6) - first + 1).map((k) => (first + k) * step),
        label: (value) => fixed(value, Math.max(0, -Math.floor(Math.log10(step) + 1e-9))),
        from, to,
    });
}

function bottomAxis(x, at, label) {
    return [
        svg("path", {class: "axis", d: `M${x.from} ${at}H${x.to}` + x.ticks.map((tick) => `M${x(tick)} ${at}v4`).join("")}),
        x.ticks.map((tick) => svg("text", {class: "tick", x: x(tick), y: at + 16, "text-anchor": "middle"}, x.label(tick))),
        svg("text", {x: (x.from + x.to) / 2, y: at + 31, "text-anchor": "middle"}, label),
    ];
}

/** The scales and the axes of a chart of this size. */
function frame(width, height, xs, ys, xLabel, yLabel, tight) {
    const x = scale(xs, 72, width - 18, {tight});
    const y = scale(ys, height - 38, 10);
    const axes = [
        y.ticks.map((tick) => [
            svg("path", {class: tick === 0 ? "axis" : "grid", d: `M${x.from} ${y(tick)}H${x.to}`}),
            svg("text", {class: "tick", x: x.from - 6, y: y(tick) + 4, "text-anchor": "end"}, y.label(tick)),
        ]),
        bottomAxis(x, y.from, xLabel),
        svg("text", {transform: `translate(12 ${(y.from + y.to) / 2}) rotate(-90)`, "text-anchor": "middle"}, yLabel),
    ];
    return {x, y, axes};
}

/** Series are {xs, ys, colour}, and may have `name` and `dash`. */
function lineChart(caption, xLabel, yLabel, series, {width = 560, height = 250} = {}) {
    const finite = (key) => series.flatMap((one) => one[key]).filter(Number.isFinite);
    const {x, y, axes} = frame(width, height, finite("xs"), finite("ys"), xLabel, yLabel, true);
    const curves = series.map(({xs, ys, colour, dash}) => xs.length === 1
        ? svg("circle", {cx: x(xs[0]), cy: y(ys[0]), r: 3.5, fill: colour})
        : svg("polyline", {class: "curve", stroke: colour, "stroke-dasharray": dash, points: xs.map((at, k) => `${x(at)},${y(ys[k])}`).join(" ")}));
    return figure(caption, "", picture(width, height, caption, axes, curves), legend(series.filter((one) => one.name)));
}

function convergenceChart(stages) {
    const series = stages.filter((stage) => stage.score.length).map((stage, k) => ({
        name: stage.id, xs: stage.seconds, ys: stage.score, colour: palette[k % 6], dash: ["", "7 3", "2 3"][k % 3],
    }));
    const kinds = new Set(stages.map((stage) => stage.is_score ? "score of the plan" : "hypervolume of its own objectives"));
    return series.length > 0 && [
        html("h2", {}, "Convergence"),
        lineChart("The best so far in each stage", "time in the stage (s)", [...kinds].join(", or "), series, {width: 1160, height: 260}),
    ];
}
