/* Analyzes one beat in a tube without reflections, whose Zc is 0.05 mmHg·s/mL. */
#include <math.h>
#include <stdio.h>
#include <zedc/zedc.h>

enum { ROWS = 400 };

int main(void) {
    double time[ROWS], pressure[ROWS], flow[ROWS];
    for (int i = 0; i < ROWS; i++) {
        time[i] = i / 500.0;
        flow[i] = time[i] < 0.3 ? 400 * sin(acos(-1) * time[i] / 0.3) : 0;
        pressure[i] = 80 + 0.05 * flow[i];
    }
    const char *names[] = {"time_s", "pressure_mmHg", "flow_mL_s"};
    const double *columns[] = {time, pressure, flow};

    zedc_table *table = NULL;
    zedc_report *report = NULL;
    zedc_error error;
    zedc_status status = zedc_table_from_columns(names, columns, 3, ROWS, &table, &error);
    if (status == ZEDC_OK)
        status = zedc_analyze(table, NULL, NULL, &report, &error);
    if (status == ZEDC_OK)
        printf("Zc %.4f\n", zedc_value_number(zedc_value_at(zedc_report_root(report), "zc.methods.h_3_10.value")));
    else
        fprintf(stderr, "%s\n", error.message);
    zedc_report_free(report);
    zedc_table_free(table);
    return status != ZEDC_OK;
}
