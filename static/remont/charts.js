// Draws each .chart from the JSON inside it (see core/charts.py), in the page's colours. It draws again when the page
// refreshes itself or changes its theme.
(() => {
  const STYLES = {
    main: { colour: "--main", borderWidth: 2.5 },
    alarm: { colour: "--alarm", borderWidth: 2 },
    steps: { colour: "--alarm", borderWidth: 1.5, stepped: "before" },
    marker: { colour: "--bs-secondary-color", borderWidth: 1.5, borderDash: [5, 4], pointRadius: 0 },
    thin: { colour: "--good", borderWidth: 1.5 },
    points: { colour: "--alarm", showLine: false, pointRadius: 2.5 },
    spot: { colour: "--good", showLine: false, pointRadius: 6 },
    ring: { colour: "--alarm", inside: "--panel", borderWidth: 2, showLine: false, pointRadius: 6 },
  };

  const themed = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();
  const fixTicks = (values) => (scale) => { scale.ticks = values.map((value) => ({ value })); };

  function logTicks({ min, max }) {
    const steps = max / min > 1000 ? [1] : [1, 2, 5];
    const values = [];
    for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      values.push(...steps.map((step) => step * 10 ** power));
    }
    return values.filter((value) => value >= min && value <= max);
  }

  function axis(spec, more) {
    const options = { title: { display: true, text: spec.title }, min: spec.min, max: spec.max, ...more };
    options.ticks = { includeBounds: false, maxRotation: 0 };
    if (spec.log) {
      options.type = "logarithmic";
      options.afterBuildTicks = fixTicks(logTicks(spec));
      options.ticks.callback = (value) => value.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: 3 });
    }
    if (spec.ticks) {
      options.afterBuildTicks = fixTicks(spec.ticks.map(([value]) => value));
      options.ticks.callback = (value) => new Map(spec.ticks).get(value);
    }
    return options;
  }

  function dataset(series, at, bars) {
    const { colour, inside, ...style } = STYLES[series.style];
    const shared = {
      label: series.label,
      data: series.values ?? series.points.map(([x, y]) => ({ x, y })),
      borderColor: themed(colour),
      backgroundColor: themed(inside ?? colour),
    };
    if (!bars) return { ...shared, showLine: true, pointRadius: 0, ...style };
    // A line among bars has a stack of its own, and lies over them.
    if (series.line) return { ...shared, type: "line", stack: `line ${at}`, order: -1, pointRadius: 2.5, clip: false, ...style };
    return { ...shared, borderWidth: 0, maxBarThickness: 48 };
  }

  function configure(spec) {
    const bars = spec.kind === "bars";
    const ticks = spec.x.every ? { autoSkip: false } : { maxRotation: 0, autoSkipPadding: 12 };
    const boxHeight = bars && !spec.series[0].line ? 10 : 3;
    return {
      type: bars ? "bar" : "scatter",
      data: { labels: spec.labels, datasets: spec.series.map((series, at) => dataset(series, at, bars)) },
      options: {
        animation: false,
        locale: document.documentElement.lang,
        maintainAspectRatio: false,
        interaction: { mode: bars ? "index" : "nearest", intersect: false },
        onClick: (event, [nearest], chart) => {
          // A tap only shows the figures. The table under the chart has the same links.
          const link = nearest && spec.links?.[nearest.index];
          if (link && matchMedia("(hover: hover)").matches && chart.isPointInArea(event)) location.assign(link);
        },
        plugins: { legend: { position: "bottom", labels: { boxWidth: 14, boxHeight, filter: (item) => item.text } } },
        scales: {
          x: bars ? { stacked: true, grid: { display: false }, ticks } : axis(spec.x),
          y: axis(spec.y, { stacked: bars }),
        },
      },
    };
  }

  function drawAll({ anew = false } = {}) {
    Chart.defaults.color = themed("--bs-secondary-color");
    Chart.defaults.borderColor = themed("--line");
    for (const chart of Object.values(Chart.instances)) {
      if (anew || !chart.canvas.isConnected) chart.destroy();
    }
    for (const holder of document.querySelectorAll(".chart")) {
      const canvas = holder.querySelector("canvas");
      if (!Chart.getChart(canvas)) new Chart(canvas, configure(JSON.parse(holder.querySelector("script").textContent)));
    }
  }

  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  document.body.addEventListener("htmx:afterSettle", () => drawAll());
  document.addEventListener("theme-changed", () => drawAll({ anew: true }));
  drawAll();
})();
