// The equipment schedule, a page at a time. `onselect(item, reveal)` is told of the row that the user takes.

class Schedule {
    static pageSize = 200;

    constructor(view, onselect) {
        Object.assign(this, {view, onselect, start: 0, items: [], rows: new Map()});
        this.body = html("tbody");
        this.count = html("span", {id: "listed", role: "status"});
        this.turners = [["Earlier items", -1], ["Later items", 1]].map(([name, way]) => html("button", {onclick: () => this.turnTo(this.start + way * Schedule.pageSize)}, name));
        const headings = [["tag", "text"], ["name", "text"], ["deck", "text"], view.frames && ["frame"], ["x (m)"], ["y, to port (m)"], ["mass (t)"],
                          ...view.own_headings.map((name) => [name, "text"]), ["coloured as", "text"]].filter(Boolean);
        this.box = html("div", {class: "scroll"}, html("table", {id: "schedule"},
            html("thead", {}, html("tr", {}, headings.map(([name, kind]) => html("th", {class: kind}, name)))), this.body));
        this.element = [html("h2", {}, "Equipment schedule"), html("div", {class: "pager"}, this.count, this.turners), this.box];
    }

    show(design, colouring, items) {
        Object.assign(this, {design, colouring, items});
        this.turnTo(0);
    }

    turnTo(start) {
        this.start = Math.max(0, Math.min(start, Math.floor((this.items.length - 1) / Schedule.pageSize) * Schedule.pageSize));
        const page = this.items.slice(this.start, this.start + Schedule.pageSize);
        this.rows = new Map(page.map((item) => [item, this.rowOf(item)]));
        replace(this.body, [...this.rows.values()]);
        const all = this.view.items.length;
        const isPaged = this.items.length > Schedule.pageSize;
        this.count.textContent = `${isPaged ? `${this.start + 1} to ${this.start + page.length} of ` : ""}${this.items.length} ${this.items.length === 1 ? "item" : "items"}` +
            (this.items.length < all ? ` found among ${all}` : "") + ` in design ${this.design}`;
        this.turners.forEach((button) => { button.hidden = !isPaged; });
        this.mark(this.selected);
    }

    rowOf(item) {
        const {view} = this;
        const {x, y, deck} = placeIn(view, this.design, item);
        const {tag, own} = view.described[item];
        const frame = view.frames && frameAt(view.frames, x);
        const cells = [[tag, "text"], [view.items[item].name, "text"], [view.decks[deck].name, "text"],
                       view.frames && [`${frame} + ${fixed(x - xOfFrame(view.frames, frame), 2)} m`], [fixed(x, 2)], [fixed(y, 2)], [fixed(view.items[item].mass, 2)],
                       ...own.map((text) => [text, "text"]), [this.colouring.classes[this.colouring.classOf[item]].name, "text"]];
        const onkeydown = (event) => {
            const next = this.items[this.items.indexOf(item) + {ArrowDown: 1, ArrowUp: -1, Enter: 0, " ": 0}[event.key]];
            if (next !== undefined) {
                event.preventDefault();
                this.onselect(next, next === item);
                this.rows.get(next).focus({preventScroll: true});
            }
        };
        return html("tr", {onclick: () => this.onselect(item, true), onkeydown}, cells.filter(Boolean).map(([text, kind]) => html("td", {class: kind}, text)));
    }

    /** Turns to the item's row, without scrolling the page. */
    select(item) {
        this.selected = item;
        const place = this.items.indexOf(item);
        place >= 0 && !this.rows.has(item) ? this.turnTo(place - place % Schedule.pageSize) : this.mark(item);
        const row = this.rows.get(item);
        if (row && (row.offsetTop < this.box.scrollTop + 40 || row.offsetTop > this.box.scrollTop + this.box.clientHeight - 30)) {
            this.box.scrollTop = row.offsetTop - this.box.clientHeight / 2;
        }
    }

    mark(selected) {
        const tabStop = this.rows.has(selected) ? selected : this.items[this.start];
        this.rows.forEach((row, item) => fill(row, {"aria-current": String(item === selected), tabindex: item === tabStop ? 0 : -1}, []));
    }
}
