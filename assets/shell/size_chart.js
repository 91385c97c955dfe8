// Size against k for both models, drawn above the slider and on its axis.
hotruss.ready(() => {
  const { token } = hotruss;

  function trace(plot, levels) {
    const color = token(plot.model);
    const name = (level) => `(${level - plot.shift},${plot.hops})-${plot.model}`;
    // A point at either edge carries the first and the last step across their whole bands.
    const padded = (values) => [values[0], ...values, values.at(-1)];
    return {
      name: plot.model,
      x: [-0.5, ...levels.keys(), levels.length - 0.5],
      y: padded(plot.sizes.map((size) => size.nodes)),
      text: padded(plot.sizes.map((size, index) => `${name(levels[index])}: ${hotruss.describeSize(size)}`)),
      mode: "lines",
      line: { color, width: 1.75, shape: "hvh" },
      fill: "tozeroy",
      fillcolor: `${color}${plot.model === "truss" ? "24" : "14"}`,
      hovertemplate: "%{text}<extra></extra>",
    };
  }

  hotruss.watch(["scene", "theme"], () => {
    const { levels, plots } = hotruss.scene;
    const most = Math.max(1, plots.core.sizes[0].nodes, plots.truss.sizes[0].nodes);
    const font = { family: token("font"), size: 11, color: token("muted") };
    const layout = {
      margin: { l: 48, r: 0, t: 6, b: 0 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font,
      showlegend: false,
      dragmode: false,
      hovermode: "x",
      hoverlabel: { bgcolor: token("surface"), font: { ...font, size: 12, color: token("ink") } },
      xaxis: { visible: false, fixedrange: true, range: [-0.5, levels.length - 0.5] },
      yaxis: {
        fixedrange: true,
        range: [0, 1.04 * most],
        tickvals: [Math.round(most / 2), most],
        tickformat: most < 1e5 ? "," : ".3s",
        ticklabelstandoff: 4,
        gridcolor: token("line"),
        zeroline: false,
      },
    };
    hotruss.setProps("size-chart", {
      figure: { data: [trace(plots.core, levels), trace(plots.truss, levels)], layout },
    });
  });
});
