// A deck's plan that can be zoomed and panned. Its shapes are in metres, and its labels and scale in pixels.

const pathOf = (rings, open) => rings.map((ring) => "M" + ring.map(([x, y]) => `${+x.toFixed(3)} ${+y.toFixed(3)}`).join("L") + (open ? "" : "Z")).join("");

function frameAt(frames, x) {
    const own = frames.findLast((stretch) => stretch.x <= x + 5e-4) ?? frames[0];
    return own.frame + Math.floor((x + 5e-4 - own.x) / own.spacing);
}

function xOfFrame(frames, frame) {
    const own = frames.findLast((stretch) => stretch.frame <= frame) ?? frames[0];
    return own.x + (frame - own.frame) * own.spacing;
}

/** What all plans look at. Its `zoom` is 1 when they show the whole ship. */
class Camera {
    constructor(bounds) {
        this.bounds = bounds;
        this.onchange = () => {};
        this.look(1);
    }

    look(zoom, x = this.x ?? 0, y = this.y ?? 0) {
        const {x0, x1, y0, y1} = this.bounds;
        this.zoom = Math.min(Math.max(zoom, 1), 64);
        const within = (value, low, high) => {
            const half = (high - low) / this.zoom / 2;
            return Math.min(Math.max(value, low + half), high - half);
        };
        [this.x, this.y] = [within(x, x0, x1), within(y, y0, y1)];
        this.onchange();
    }

    /** The point stays where it is on the screen. */
    zoomAbout(factor, x = this.x, y = this.y) {
        const real = Math.min(Math.max(this.zoom * factor, 1), 64) / this.zoom;
        this.look(this.zoom * real, x + (this.x - x) / real, y + (this.y - y) / real);
    }
}

class DeckPlan {
    /** `labels` are {box, texts}, with the lines to try in turn; `notes` are {at, text} and are always shown. */
    constructor(name, shapes, labels, notes, {camera, width, frames}) {
        const {x0, x1, y0, y1} = camera.bounds;
        Object.assign(this, {labels, notes, camera, width, frames});
        this.fitted = Math.min((width - 24) / (x1 - x0), 340 / (y1 - y0));
        this.height = this.fitted * (y1 - y0) + 24;
        this.marks = shapes.map((shape) => {
            const title = shape.name && svg("title", {}, shape.name);
            return shape.rings ? svg("path", {class: shape.kind, fill: shape.colour, "data-item": shape.item, d: pathOf(shape.rings, shape.open)}, title)
                               : svg("circle", {class: shape.kind, cx: shape.centre[0], cy: shape.centre[1], r: shape.radius}, title);
        });
        this.world = svg("g", {class: "world"}, this.marks);
        this.lettering = svg("g", {class: "lettering"});
        this.ruler = svg("g");
        this.element = fill(picture(width, this.height + 24, `${name}. The keys + and − zoom, the arrow keys pan, and 0 shows all.`,
                                    svg("svg", {class: "plan", width, height: this.height}, this.world, this.lettering), this.ruler),
                            {class: "deck", tabindex: 0, ...this.handlers()}, []);
    }

    get pixels() {
        return this.fitted * this.camera.zoom;
    }

    toScreen(x, y) {
        return [this.width / 2 + (x - this.camera.x) * this.pixels, this.height / 2 - (y - this.camera.y) * this.pixels];
    }

    toShip(event) {
        const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.element.getScreenCTM().inverse());
        return [this.camera.x + (x - this.width / 2) / this.pixels, this.camera.y - (y - this.height / 2) / this.pixels];
    }

    handlers() {
        const {camera} = this;
        let held = null;
        return {
            onpointerdown: (event) => {
                held = {at: this.toShip(event), x: event.clientX, y: event.clientY};
            },
            onpointermove: (event) => {
                if (!held || !event.buttons || Math.hypot(event.clientX - held.x, event.clientY - held.y) < 4) {
                    return;
                }
                this.element.setPointerCapture(event.pointerId);
                const [x, y] = this.toShip(event);
                camera.look(camera.zoom, camera.x + held.at[0] - x, camera.y + held.at[1] - y);
            },
            onpointerup: () => { held = null; },
            ondblclick: (event) => camera.zoomAbout(2, ...this.toShip(event)),
            onwheel: (event) => {
                // Otherwise the wheel goes on scrolling the page.
                if (event.ctrlKey || document.activeElement === this.element) {
                    event.preventDefault();
                    camera.zoomAbout(event.deltaY < 0 ? 1.25 : 0.8, ...this.toShip(event));
                }
            },
            onkeydown: (event) => {
                const step = 60 / this.pixels;
                const [factor, along, across] = {
                    "+": [1.5, 0, 0], "=": [1.5, 0, 0], "-": [1 / 1.5, 0, 0], "0": [0, 0, 0],
                    ArrowLeft: [1, -1, 0], ArrowRight: [1, 1, 0], ArrowUp: [1, 0, 1], ArrowDown: [1, 0, -1],
                }[event.key] ?? [];
                if (factor !== undefined && !event.ctrlKey && !event.metaKey) {
                    event.preventDefault();
                    camera.look(camera.zoom * factor, camera.x + along * step, camera.y + across * step);
                }
            },
        };
    }

    /** The quick part of a change of view. The labels are carried along until `settle` sets them anew. */
    follow() {
        const [x, y] = this.toScreen(0, 0);
        this.world.setAttribute("transform", `matrix(${this.pixels} 0 0 ${-this.pixels} ${x} ${y})`);
        const grown = this.pixels / (this.lettered?.pixels ?? this.pixels);
        const [oldX, oldY] = this.lettered?.origin ?? [x, y];
        this.lettering.setAttribute("transform", `matrix(${grown} 0 0 ${grown} ${x - grown * oldX} ${y - grown * oldY})`);
        this.drawRuler();
    }

    settle() {
        this.lettered = {pixels: this.pixels, origin: this.toScreen(0, 0)};
        const taken = [];
        const notes = this.notes.map(({at, text}) => {
            const [x, corner] = this.toScreen(...at);
            const width = 7.5 * text.length;
            const isFree = (y) => y >= 11 && !taken.some((other) => Math.abs(other.y - y) < 13 && other.x < x + width && x < other.x + other.width);
            const y = [-4, -17, 12, -30, 25].map((shift) => corner + shift).find(isFree) ?? corner;
            taken.push({x, y, width});
            return svg("text", {class: "halo fault-note", x, y}, text);
        });
        replace(this.lettering, this.labels.map((label) => this.labelOf(label)), notes);
        this.follow();
    }

    labelOf({box, texts, snug}) {
        const [x, y] = this.toScreen((box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2);
        const [long, wide] = [box.x1 - box.x0, box.y1 - box.y0].map((side) => side * this.pixels * (snug ? 0.75 : 1));
        if (x < -long || x > this.width + long || y < -wide || y > this.height + wide) {
            return false;
        }
        for (const size of [11, 9]) {
            for (const lines of size === 11 ? texts : texts.slice(-1)) {
                const [length, height] = [most(lines.map((line) => line.length)) * size * 0.55 + 2, lines.length * size * 1.05];
                const upright = length > long || height > wide;
                if (!upright || (length <= wide && height <= long)) {
                    return svg("text", {class: "halo", "font-size": size, "text-anchor": "middle", transform: `translate(${x} ${y})${upright ? " rotate(-90)" : ""}`},
                               lines.map((line, k) => svg("tspan", {x: 0, y: (k + 0.85 - lines.length / 2) * size}, line)));
                }
            }
        }
        return false;
    }

    drawRuler() {
        const {x0, x1} = this.camera.bounds;
        const half = (this.width / 2 - 10) / this.pixels;
        const [from, to] = [Math.max(x0, this.camera.x - half), Math.min(x1, this.camera.x + half)];
        const ends = this.frames ? [frameAt(this.frames, from - 1e-3) + 1, frameAt(this.frames, to)] : [from, to];
        const count = (to - from) * this.pixels / 70;
        const axis = scale(ends, 0, 1, {tight: true, count: Math.max(1, this.frames ? Math.min(count, ends[1] - ends[0]) : count)});
        const at = (tick) => this.toScreen(this.frames ? xOfFrame(this.frames, tick) : tick, 0)[0];
        const y = this.height + 2;
        replace(this.ruler, svg("path", {class: "axis", d: `M${this.toScreen(from, 0)[0]} ${y}H${this.toScreen(to, 0)[0]}` + axis.ticks.map((tick) => `M${at(tick)} ${y}v4`).join("")}),
                axis.ticks.map((tick, k) => svg("text", {class: "tick", x: at(tick), y: y + 16, "text-anchor": at(tick) < 40 ? "start" : at(tick) > this.width - 20 ? "end" : "middle"},
                                                k > 0 ? axis.label(tick) : this.frames ? `frame ${axis.label(tick)}` : `x = ${axis.label(tick)} m`)));
    }
}
