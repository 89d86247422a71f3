/** The parts of Chart.js that Zedc uses. */
import {
  BasicPlatform,
  Chart,
  type ChartOptions,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  type Plugin,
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
  plugins: Plugin[] = [],
): Chart<"scatter"> {
  return new Chart(canvas, {
    type: "scatter",
    data: { datasets },
    options,
    plugins: [heatMapPlugin(current), ...plugins],
    // A chart of a fixed size is not on the page, and listens to nothing.
    ...(options.responsive === false && { platform: BasicPlatform }),
  });
}
