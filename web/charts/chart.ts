/** The parts of Chart.js that Zedc uses. */
import {
  Chart,
  type ChartOptions,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import { PointWithErrorBar, ScatterWithErrorBarsController } from "chartjs-chart-error-bars";
import annotationPlugin from "chartjs-plugin-annotation";
import zoomPlugin from "chartjs-plugin-zoom";
import type { Dataset } from "./config.ts";
import { heatMapPlugin } from "./heatmap.ts";

Chart.register(
  ScatterController,
  ScatterWithErrorBarsController,
  LineElement,
  PointElement,
  PointWithErrorBar,
  LinearScale,
  LogarithmicScale,
  Filler,
  Legend,
  Tooltip,
  annotationPlugin,
  zoomPlugin,
);
Chart.defaults.font.family = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

export function createChart(
  canvas: HTMLCanvasElement,
  datasets: Dataset[],
  options: ChartOptions<"scatter">,
  current: Parameters<typeof heatMapPlugin>[0],
): Chart<"scatter"> {
  return new Chart(canvas, { type: "scatter", data: { datasets }, options, plugins: [heatMapPlugin(current)] });
}
