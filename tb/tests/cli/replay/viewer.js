// A person at the report's panel. What they would see after each action goes into #seen.
(async () => {
    const part = selector => document.querySelector("#panel " + selector), seen = [];
    const grid = () => part(".grid:not([hidden])"), glass = part(".glass")?.shadowRoot;
    const lit = drawing => [...drawing.querySelectorAll("[data-state=lit]")]
                               .map(cell => cell.getAttribute("data-lc75-bit"))
                               .sort((a, b) => a - b);
    const look = label => seen.push(`${label}: ${part(".when").textContent} | ${
        part(".changes").textContent} | lit ${lit(grid())} |`);
    const point = (drawing, bit) => {
        drawing.querySelector(`[data-lc75-bit="${bit}"]`)
            .dispatchEvent(new PointerEvent("pointerover", {bubbles : true}));
        seen.push("pointed: " + part(".pointed").textContent);
    };

    look("opened");
    part("input").value = 0;
    part("input").dispatchEvent(new Event("input"));
    for (let i = 0; i < Math.min(part("input").max, 100); i++) {
        part(".next").click();
        look("next");
    }
    point(grid(), 8);
    if (glass) {
        point(glass, 3);
        seen.push(`glass: lit ${lit(glass)} |`);
    }
    document.dispatchEvent(new KeyboardEvent("keydown", {key : "ArrowLeft"}));
    look("left");
    part(".play").click();
    await new Promise(resolve => setTimeout(resolve, 1500));
    look("played");
    document.body.innerHTML = `<pre id="seen">${seen.join("\n")}</pre>`;
})();
