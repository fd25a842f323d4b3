// Draws each .chart from the JSON inside it (see reliability/charts.py), and again when a page refreshes itself.
(() => {
  const STYLES = {
    main: { borderColor: "#1b5e8f", backgroundColor: "#1b5e8f", borderWidth: 2.5 },
    alarm: { borderColor: "#d0612b", backgroundColor: "#d0612b", borderWidth: 2 },
    steps: { borderColor: "#d0612b", backgroundColor: "#d0612b", borderWidth: 1.5, stepped: "before" },
    marker: { borderColor: "#6b7783", backgroundColor: "#6b7783", borderWidth: 1.5, borderDash: [5, 4] },
  };

  const axis = (spec, more) => ({ title: { display: true, text: spec.title }, min: spec.min, max: spec.max, ...more });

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
        plugins: { legend: { position: "bottom", labels: { boxWidth: 14, boxHeight: bars ? 10 : 2 } } },
        scales: {
          x: bars ? { stacked: true, grid: { display: false } } : axis(spec.x, { bounds: "data" }),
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
