#include "analysis/simulate.h"
#include "analysis/result.h"
#include "model/recorder.h"
#include "report/report.h"
#include "report/settings.h"
#include "zedc/analysis.h"

#define STEPS_A_HARMONIC 10
#define SPECTRUM_POINTS (24 * STEPS_A_HARMONIC + 1)

typedef struct {
    const char *title;
    zedc_quantity zc, resistance, wave_speed, area, heart_rate_bpm, breath_rate_bpm, lag_ms;
    zedc_series frequency_hz, modulus, phase_rad, onsets_s, zc_by_state;
} truth;

#define ROW(...) ZEDC_FIELD(truth, __VA_ARGS__)
static const zedc_field truth_fields[] = {
    ROW(title, "Title", "", "What was simulated."),
    ROW(zc, "True Zc", "mmHg·s/mL", "Density times wave speed over area, at the sensors.", ZEDC_CERTAIN),
    ROW(resistance, "True resistance", "mmHg·s/mL", "The impedance at 0 Hz.", ZEDC_CERTAIN),
    ROW(wave_speed, "True wave speed", "m/s", "At the sensors, without viscosity.", ZEDC_CERTAIN),
    ROW(area, "Lumen area", "cm²", "At the sensors.", ZEDC_CERTAIN),
    ROW(heart_rate_bpm, "Heart rate", "1/min", "The mean over the record.", ZEDC_CERTAIN),
    ROW(breath_rate_bpm, "Breathing rate", "1/min", "Rounded so that the record holds whole breaths.",
        ZEDC_CERTAIN),
    ROW(lag_ms, "Lag", "ms", "Of the pressure sensor.", ZEDC_CERTAIN),
    ROW(frequency_hz, "Frequency", "Hz", "In tenths of the heart rate."),
    ROW(modulus, "True modulus", "mmHg·s/mL", "Of the tree's input impedance."),
    ROW(phase_rad, "True phase", "rad", "Without the lag."),
    ROW(onsets_s, "Onsets", "s", "When each ejection begins at the heart."),
    ROW(zc_by_state, "True Zc of each state", "mmHg·s/mL",
        "With drugs: in the order of the markers. The other true values are those of the control.", ZEDC_OPTIONAL),
};
#undef ROW
const zedc_layout zedc_truth_layout = ZEDC_LAYOUT("Truth", truth, truth_fields);

typedef struct {
    zedc_series time_s, pressure_mmHg, flow_mL_s, ecg_mV, airway_pressure_cmH2O;
} columns;

#define ROW(...) ZEDC_FIELD(columns, __VA_ARGS__)
static const zedc_field column_fields[] = {
    ROW(time_s, "Time", "s", "The columns can be analyzed as they are."),
    ROW(pressure_mmHg, "Pressure", "mmHg", "Simulated."),
    ROW(flow_mL_s, "Flow", "mL/s", "Simulated."),
    ROW(ecg_mV, "ECG", "mV", "Simulated; only with several beats."),
    ROW(airway_pressure_cmH2O, "Airway pressure", "cmH2O", "Simulated; only with breathing."),
};
const zedc_layout zedc_columns_layout = ZEDC_LAYOUT("Columns", columns, column_fields);

static void report_truth(const zedc_job *job, const zedc_protocol *protocol, const zedc_simulation *record,
                         zedc_value *object) {
    const zedc_subject *subject = protocol->states;
    double zc[ZEDC_MOST_STATES] = {0};
    for (size_t i = 0; i < protocol->count; i++)
        zc[i] = zedc_tree_zc(&protocol->states[i].tree) / ZEDC_SI_PER_CLINICAL;
    double frequency[SPECTRUM_POINTS], modulus[SPECTRUM_POINTS], phase[SPECTRUM_POINTS];
    double heart_hz = record->beats * record->rate_hz / record->count;
    for (size_t i = 0; i < SPECTRUM_POINTS; i++) {
        frequency[i] = i * heart_hz / STEPS_A_HARMONIC;
        zedc_complex impedance = zedc_tree_response(&subject->tree, frequency[i]).impedance;
        modulus[i] = zedc_modulus(impedance) / ZEDC_SI_PER_CLINICAL;
        phase[i] = zedc_phase(impedance);
    }
    const zedc_vessel *site = &subject->tree.vessels[subject->tree.site];
    truth result = {zedc_format(job->scratch, "Simulated %s", subject->title),
                    zedc_known(zc[0]),
                    zedc_known(modulus[0]),
                    zedc_known(site->inlet_speed),
                    zedc_known(1e4 * ZEDC_PI * zedc_square(site->inlet_radius)),
                    zedc_known(60 * heart_hz),
                    zedc_known(record->breath_rate_bpm),
                    zedc_known(zedc_number(job->settings, ZEDC_SIM_LAG)),
                    {frequency, SPECTRUM_POINTS},
                    {modulus, SPECTRUM_POINTS},
                    {phase, SPECTRUM_POINTS},
                    {record->onsets, record->beats},
                    {protocol->count > 1 ? zc : NULL, protocol->count}};
    zedc_put_fields(object, &zedc_truth_layout, &result);
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    zedc_protocol protocol;
    zedc_simulation record;
    (void)input;
    zedc_make_protocol(job->settings, &protocol);
    ZEDC_TRY(zedc_record_subject(job, &protocol, &record));
    zedc_put_flag(report->root, "simulated", true);
    zedc_put_settings(job->keep, zedc_put_object(report->root, "settings"), job->settings, ZEDC_SIMULATION_OPTIONS);
    report_truth(job, &protocol, &record, zedc_put_object(report->root, "truth"));
    zedc_value *markers = zedc_put_list(report->root, "markers");
    for (size_t i = 0; protocol.count > 1 && i < protocol.count; i++)
        zedc_put_marker(markers, protocol.begins_s[i], protocol.names[i]);
    size_t count = record.count;
    zedc_put_fields(zedc_put_object(report->root, "columns"), &zedc_columns_layout,
                    &(columns){{record.time, count},
                               {record.pressure, count},
                               {record.flow, count},
                               {record.ecg, count},
                               {record.airway, count}});
    return ZEDC_OK;
}

zedc_status zedc_simulate(const zedc_settings *settings, zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, NULL, settings, report, error);
}
