// Draws each .chart from the JSON inside it (see core/charts.py), and again when a page refreshes itself.
(() => {
  const STYLES = {
    main: { borderColor: "#1b5e8f", backgroundColor: "#1b5e8f", borderWidth: 2.5 },
    alarm: { borderColor: "#d0612b", backgroundColor: "#d0612b", borderWidth: 2 },
    steps: { borderColor: "#d0612b", backgroundColor: "#d0612b", borderWidth: 1.5, stepped: "before" },
    marker: { borderColor: "#6b7783", backgroundColor: "#6b7783", borderWidth: 1.5, borderDash: [5, 4] },
    thin: { borderColor: "#1f7a4d", backgroundColor: "#1f7a4d", borderWidth: 1.5 },
    points: { borderColor: "#d0612b", backgroundColor: "#d0612b", showLine: false, pointRadius: 2.5 },
    spot: { borderColor: "#1f7a4d", backgroundColor: "#1f7a4d", showLine: false, pointRadius: 6 },
    ring: { borderColor: "#d0612b", backgroundColor: "#fff", borderWidth: 2, showLine: false, pointRadius: 6 },
  };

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

  function configure(spec) {
    const bars = spec.kind === "bars";
    return {
      type: bars ? "bar" : "scatter",
      data: {
        labels: spec.labels,
        datasets: spec.series.map((series) => ({
          label: series.label,
          data: series.values ?? series.points.map(([x, y]) => ({ x, y })),
          showLine: true,
          pointRadius: 0,
          ...STYLES[series.style],
          ...(bars ? { borderWidth: 0 } : {}),
        })),
      },
      options: {
        animation: false,
        locale: document.documentElement.lang,
        maintainAspectRatio: false,
        interaction: { mode: bars ? "index" : "nearest", intersect: false },
        plugins: { legend: { position: "bottom", labels: { boxWidth: 14, boxHeight: bars ? 10 : 3, filter: (item) => item.text } } },
        scales: {
          x: bars ? { stacked: true, grid: { display: false } } : axis(spec.x),
          y: axis(spec.y, { stacked: bars }),
        },
      },
    };
  }

  function drawAll() {
    for (const chart of Object.values(Chart.instances)) {
      if (!chart.canvas.isConnected) chart.destroy();
    }
    for (const holder of document.querySelectorAll(".chart")) {
      const canvas = holder.querySelector("canvas");
      if (!Chart.getChart(canvas)) new Chart(canvas, configure(JSON.parse(holder.querySelector("script").textContent)));
    }
  }

  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  document.body.addEventListener("htmx:afterSettle", drawAll);
  drawAll();
})();
