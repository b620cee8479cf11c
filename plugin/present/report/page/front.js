// A front as parallel coordinates, a scatter plot and a table. They share the brushes and the chosen designs.

class Front {
    /** `onchoose` is given the design that is shown, and the one that it is compared with, if any. */
    constructor(view, onchoose) {
        this.values = view.objectives;
        this.names = view.objectives.columns.map((name, k) => withUnit(inWords(name), view.objectives.units[k]));
        this.columns = this.names.map((_, k) => this.values.map((row) => row[k]));
        this.decimals = this.columns.map(decimalsFor);
        this.brushes = this.names.map(() => [-Infinity, Infinity]);
        const searched = (view.optimised ?? []).map((name) => view.objectives.columns.indexOf(name)).filter((k) => k >= 0);
        this.firstPair = searched.length > 1 ? [searched[0], searched.at(-1)] : [0, this.names.length - 1];
        this.chosen = [view.first];
        this.onchoose = onchoose;
        this.painters = {};
    }

    passes(design) {
        return this.brushes.every(([low, high], k) => low <= this.values[design][k] && this.values[design][k] <= high);
    }

    stateOf(design) {
        return ["a", "b"][this.chosen.indexOf(design)] ?? (this.passes(design) ? "" : "out");
    }

    paint() {
        Object.values(this.painters).forEach((paint) => paint());
    }

    choose(design, beside) {
        this.chosen = [...new Set(beside ? [this.chosen[0], design] : [design, ...this.chosen.slice(1)])];
        this.paint();
        this.onchoose(this.chosen);
    }

    /** One element for each design, which shows its state and chooses it when clicked. */
    marks(name, kind, make) {
        const marks = this.values.map((row, design) => fill(make(row), {onclick: (event) => this.choose(design, event.shiftKey)},
                                                            [svg("title", {}, `Design ${design}`)]));
        const group = svg("g", {}, marks);
        this.painters[name] = () => {
            marks.forEach((mark, design) => mark.setAttribute("class", `${kind} ${this.stateOf(design)}`));
            group.append(...this.chosen.map((design) => marks[design]));
        };
        return group;
    }

    /** An area in which a drag calls `ondrag(start, now)`, and a click `ondrag()`. */
    grip(area, ondrag) {
        const grip = svg("rect", {class: "grip", ...area});
        const at = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(grip.getScreenCTM().inverse());
        let start = null;
        return fill(grip, {
            onpointerdown: (event) => {
                event.preventDefault();
                grip.setPointerCapture(event.pointerId);
                start = at(event);
                ondrag();
                this.paint();
            },
            onpointermove: (event) => {
                if (start) {
                    ondrag(start, at(event));
                    this.paint();
                }
            },
            onlostpointercapture: () => { start = null; },
        }, []);
    }

    brush(column, axis, one, other) {
        this.brushes[column] = one === undefined ? [-Infinity, Infinity] : [axis.invert(one), axis.invert(other)].sort((a, b) => a - b);
    }

    /** The brush's two ends on an axis, in rising pixels. */
    brushOn(column, axis) {
        const ends = [axis.invert(axis.from), axis.invert(axis.to)];
        return this.brushes[column].map((value) => axis(Math.min(Math.max(value, ends[0]), ends[1]))).sort((a, b) => a - b);
    }

    isBrushed(column) {
        return this.brushes[column].some(Number.isFinite);
    }

    parallel() {
        const [width, height] = [1160, 300];
        const x = (k) => 90 + k * (width - 180) / (this.names.length - 1);
        const ys = this.columns.map((column) => scale(column, height - 12, 34));
        const boxes = ys.map((_, k) => svg("rect", {class: "brush", x: x(k) - 7, width: 14}));
        this.painters.brushes = () => boxes.forEach((box, k) => {
            const [top, bottom] = this.brushOn(k, ys[k]);
            fill(box, {y: top, height: this.isBrushed(k) ? bottom - top : 0}, []);
        });
        const lines = this.marks("lines", "line", (row) => svg("polyline", {points: row.map((value, k) => `${x(k)},${ys[k](value)}`).join(" ")}));
        const axes = ys.map((y, k) => [
            svg("path", {class: "axis", d: `M${x(k)} ${y.from}V${y.to}` + y.ticks.map((tick) => `M${x(k)} ${y(tick)}h-4`).join("")}),
            y.ticks.map((tick) => svg("text", {class: "tick halo", x: x(k) - 9, y: y(tick) + 4, "text-anchor": "end"}, y.label(tick))),
            svg("text", {x: x(k), y: 16, "text-anchor": "middle", "font-weight": 600, "font-size": ys.length > 7 ? 10.5 : 12}, this.names[k]),
            this.grip({x: x(k) - 12, y: 24, width: 24, height: height - 24}, (start, now) => this.brush(k, y, start?.y, now?.y)),
        ]);
        return fill(picture(width, height, "Parallel coordinates of the front", lines, boxes, axes), {id: "parallel"}, []);
    }

    scatter() {
        const pair = [...this.firstPair];
        const holder = html("div", {id: "scatter"});
        const draw = () => {
            const [i, j] = pair;
            const {x, y, axes} = frame(560, 300, this.columns[i], this.columns[j], this.names[i], this.names[j]);
            const box = svg("rect", {class: "brush"});
            this.painters.box = () => {
                const [[left, right], [top, bottom]] = [this.brushOn(i, x), this.brushOn(j, y)];
                fill(box, {x: left, y: top, width: this.isBrushed(i) || this.isBrushed(j) ? right - left : 0, height: bottom - top}, []);
            };
            const grip = this.grip({x: x.from - 8, y: 0, width: x.to - x.from + 16, height: y.from + 8}, (start, now) => {
                this.brush(i, x, start?.x, now?.x);
                this.brush(j, y, start?.y, now?.y);
            });
            replace(holder, picture(560, 300, "Scatter plot of the front", axes, grip, box,
                                    this.marks("dots", "dot", (row) => svg("circle", {cx: x(row[i]), cy: y(row[j]), r: 4}))));
            this.paint();
        };
        draw();
        const menus = ["Across", "Up"].map((label, k) => menu(label, this.names, pair[k], (column) => {
            pair[k] = column;
            draw();
        }));
        return html("div", {}, holder, html("div", {class: "controls"}, menus));
    }

    table() {
        const onkey = (event, design) => {
            const shown = [...body.children].filter((row) => !row.hidden);
            const next = shown[shown.indexOf(rows[design]) + {ArrowDown: 1, ArrowUp: -1, Enter: 0, " ": 0}[event.key]];
            if (next) {
                event.preventDefault();
                this.choose(rows.indexOf(next), event.shiftKey);
                next.focus();
            }
        };
        const rows = this.values.map((row, design) => html("tr",
            {onclick: (event) => this.choose(design, event.shiftKey), onkeydown: (event) => onkey(event, design)},
            html("td", {}, design), row.map((value, k) => html("td", {}, fixed(value, this.decimals[k])))));
        const body = html("tbody", {}, rows);
        const sort = (k) => {
            const sign = headings[k].getAttribute("aria-sort") === "ascending" ? -1 : 1;
            headings.forEach((heading) => heading.removeAttribute("aria-sort"));
            headings[k].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
            const key = (design) => k === 0 ? design : this.values[design][k - 1];
            replace(body, range(rows.length).sort((a, b) => sign * (key(a) - key(b))).map((design) => rows[design]));
        };
        const limits = this.names.map((name, k) => html("input", {
            type: "number", step: "any", placeholder: "max", "aria-label": `Largest ${name}`,
            oninput: (event) => {
                this.brushes[k][1] = event.target.value === "" ? Infinity : +event.target.value;
                this.paint();
            },
        }));
        const headings = ["design", ...this.names].map((name, k) => html("th", {}, html("button", {onclick: () => sort(k)}, name), limits[k - 1]));
        this.painters.table = () => {
            rows.forEach((row, design) => {
                row.className = this.stateOf(design);
                row.hidden = row.className === "out";
                row.tabIndex = design === this.chosen[0] ? 0 : -1;
            });
            limits.forEach((input, k) => {
                if (input !== document.activeElement) {
                    input.value = Number.isFinite(this.brushes[k][1]) ? this.brushes[k][1].toFixed(this.decimals[k]) : "";
                }
            });
        };
        const holder = html("div", {class: "scroll"}, html("table", {id: "designs"}, html("thead", {}, html("tr", {}, headings)), body));
        queueMicrotask(() => {
            // Keeps a row that is scrolled into view from under the headings.
            holder.style.scrollPaddingTop = `${holder.querySelector("thead").offsetHeight}px`;
            holder.scrollTop = rows[this.chosen[0]].offsetTop - holder.clientHeight / 2;
        });
        return holder;
    }

    section() {
        const status = html("span", {id: "status", role: "status"});
        this.painters.status = () => {
            status.textContent = `${range(this.values.length).filter((design) => this.passes(design)).length} of ${this.values.length} designs`;
        };
        const reset = () => {
            this.brushes = this.names.map(() => [-Infinity, Infinity]);
            this.choose(this.chosen[0], true);
        };
        const parts = [
            html("p", {class: "note screen"}, "Each line and each dot is a design, and less is better on every axis. Drag along an axis or across the plot to narrow the choice. ",
                 "Click a design to see it, or use the arrow keys in the table; hold Shift to compare a second one with it."),
            this.names.length > 2 && this.parallel(),
            html("div", {class: "columns two"}, this.names.length > 1 && this.scatter(),
                 html("div", {}, this.table(), html("div", {class: "controls"}, status, html("button", {onclick: reset}, "Clear brushes and comparison")))),
        ];
        this.paint();
        return parts;
    }
}

const headingOf = (view, designs) => view.faults?.length > 0 ? "A layout that fails" : designs.map((design) => `Design ${design}`).join(" beside ");

/** The comparison in words and the front, if there is a choice. It calls `show(designs)` now, and whenever they change. */
function tradeOffSection(view, show) {
    const words = html("div", {id: "comparison"});
    const choose = (design) => {
        front.choose(design, false);
        document.getElementById("design").scrollIntoView();
    };
    const onchoose = (designs) => {
        show(designs);
        replace(words, tradeOff(view, designs, choose));
    };
    const front = view.count > 1 && new Front(view, onchoose);
    onchoose([view.first]);
    const hasMoved = view.present?.objectives && byMove(view, view.first, view.present.places).classOf.some(Boolean);
    return (front || hasMoved) && html("section", {id: "trade-off"}, html("h2", {}, "The trade-off"), words, front && front.section());
}

/** What `detail(designs)` shows of the chosen designs, and below it the trade-off. */
function frontView(view, detail) {
    const holder = html("section", {id: "design"});
    const show = (designs) => replace(holder, html("h2", {}, headingOf(view, designs)), view.faults?.length > 0 && faultList(view), detail(designs));
    return [holder, tradeOffSection(view, show)];
}

/** What `draw(design, width)` gives for each design, side by side. */
function sideBySide(designs, draw) {
    return designs.length === 1 ? draw(designs[0], 1160) : html("div", {class: "columns two"}, designs.map((design, k) =>
        html("div", {}, html("h3", {class: "ab"[k]}, `Design ${design}`), draw(design, 570))));
}

/** Rows are [name, a value for each design of the front], and may have their decimals. */
function figuresTable(heading, designs, rows) {
    return table([heading, ...designs.map((design) => `design ${design}`)],
                 rows.map(([name, values, decimals]) => [name, ...designs.map((design) => fixed(values[design], decimals ?? decimalsFor(values)))]));
}

const columnRows = (array) =>
    array.columns.map((name, k) => [withUnit(inWords(name), array.units[k]), array.map((row) => row[k])]);
