#include "settings/options.h"
#include "base/units.h"

#define COLUMN(key, label, what)                                                                                   \
    {                                                                                                              \
        key, "channels", ZEDC_TYPE_COLUMN, label, "",                                                              \
            "The column of " what ": its name, its number from 1, or none."                                        \
    }
#define UNIT(key, label, of)                                                                                       \
    {                                                                                                              \
        key, "units", ZEDC_TYPE_UNIT, label, "", "Takes the place of the unit that the file states.",              \
            .dimension = (of)                                                                                      \
    }
#define LANDMARK(key, label)                                                                                       \
    {                                                                                                              \
        key, "mgd", ZEDC_TYPE_NUMBER, label, "ms", "Moves that landmark to this time of the average beat.", -2000, \
            2000                                                                                                   \
    }

const zedc_option zedc_options[ZEDC_OPT_COUNT] = {
    [ZEDC_OPT_DELIMITER] = {"delimiter", "file", ZEDC_TYPE_CHOICE, "Column separator", "",
                            "What separates the columns.", .choices = "auto comma semicolon tab space pipe"},
    [ZEDC_OPT_DECIMAL] = {"decimal", "file", ZEDC_TYPE_CHOICE, "Decimal mark", "",
                          "Whether one and a half is written 1.5 or 1,5.", .choices = "auto point comma"},
    [ZEDC_OPT_BLOCK] = {"block", "file", ZEDC_TYPE_INTEGER, "Block", "",
                        "Which block of the file to use, from 1. Default: the longest.", 1, 1e4},
    [ZEDC_OPT_START] = {"start", "file", ZEDC_TYPE_NUMBER, "From", "s",
                        "Where the analysis begins, counted from the block's first row.", 0, 1e7},
    [ZEDC_OPT_END] = {"end", "file", ZEDC_TYPE_NUMBER, "To", "s",
                      "Where the analysis ends, counted from the block's first row.", 0, 1e7},
    [ZEDC_OPT_RATE] = {"rate", "file", ZEDC_TYPE_NUMBER, "Sampling rate", "Hz",
                       "Samples a second. Needed when the file has no time column.", 10, 1e5},
    [ZEDC_OPT_SECOND_RATE] = {"second_rate", "file", ZEDC_TYPE_NUMBER, "Sampling rate of the second file", "Hz",
                              "Only where it differs from the first file's.", 10, 1e5},
    [ZEDC_OPT_PAIRING] = {"pairing", "file", ZEDC_TYPE_CHOICE, "Pairing of two files", "",
                          "By time, for a shared clock; or by beats, which averages each signal on its own.",
                          .choices = "auto time beats"},
    [ZEDC_OPT_TIME] = COLUMN("time", "Time", "time"),
    [ZEDC_OPT_PRESSURE] = COLUMN("pressure", "Pressure", "arterial pressure"),
    [ZEDC_OPT_FLOW] = COLUMN("flow", "Flow", "volume flow"),
    [ZEDC_OPT_VELOCITY] = COLUMN("velocity", "Velocity", "blood velocity"),
    [ZEDC_OPT_DIAMETER] = COLUMN("diameter", "Diameter or area", "lumen diameter or area"),
    [ZEDC_OPT_ECG] = COLUMN("ecg", "ECG", "the ECG"),
    [ZEDC_OPT_AIRWAY] = COLUMN("airway", "Airway", "airway pressure or a ventilator trigger"),
    [ZEDC_OPT_TIME_UNIT] = UNIT("time_unit", "Time unit", ZEDC_DIM_TIME),
    [ZEDC_OPT_PRESSURE_UNIT] = UNIT("pressure_unit", "Pressure unit", ZEDC_DIM_PRESSURE),
    [ZEDC_OPT_FLOW_UNIT] = UNIT("flow_unit", "Flow unit", ZEDC_DIM_FLOW),
    [ZEDC_OPT_VELOCITY_UNIT] = UNIT("velocity_unit", "Velocity unit", ZEDC_DIM_VELOCITY),
    [ZEDC_OPT_DIAMETER_UNIT] = UNIT("diameter_unit", "Diameter or area unit", ZEDC_DIM_LUMEN),
    [ZEDC_OPT_AREA] = {"area", "vessel", ZEDC_TYPE_NUMBER, "Lumen area", "cm²",
                       "Turns velocity into flow, and flow into velocity.", 1e-5, 100},
    [ZEDC_OPT_VESSEL_DIAMETER] = {"vessel_diameter", "vessel", ZEDC_TYPE_NUMBER, "Lumen diameter", "mm",
                                  "Gives the area of a round lumen.", 0.05, 110},
    [ZEDC_OPT_INVERT_FLOW] = {"invert_flow", "vessel", ZEDC_TYPE_FLAG, "Invert flow", "",
                              "Changes the sign of flow, for a probe that faced the wrong way."},
    [ZEDC_OPT_REMOVE_FLOW_OFFSET] = {"remove_flow_offset", "vessel", ZEDC_TYPE_FLAG, "Remove flow offset", "",
                                     "Subtracts late-diastolic flow. Right only just beyond a closed valve."},
    [ZEDC_OPT_SINGLE_BEAT] = {"single_beat", "beats", ZEDC_TYPE_FLAG, "One beat", "",
                              "The rows are exactly one period. Without this, such a file is recognized."},
    [ZEDC_OPT_TREATMENT] = {"treatment", "beats", ZEDC_TYPE_CHOICE, "Several beats", "",
                            "Average the beats first; or analyze each and average the results; or take one "
                            "transform over consecutive beats.",
                            .choices = "ensemble beat-by-beat multi-beat"},
    [ZEDC_OPT_ALIGN] = {"align", "loop", ZEDC_TYPE_NUMBER, "Lag removed", "ms",
                        "The lag of pressure behind flow to remove: estimated (auto), none (off), or this much.",
                        -1000, 1000, .choices = "auto off"},
    [ZEDC_OPT_EXCLUDE_BEATS] = {"exclude_beats", "beats", ZEDC_TYPE_INTEGERS, "Beats left out", "",
                                "Numbers, from 1, of beats to leave out.", 1, 1e7},
    [ZEDC_OPT_INCLUDE_BEATS] = {"include_beats", "beats", ZEDC_TYPE_INTEGERS, "Beats taken back", "",
                                "Numbers of beats to use although they were set aside. Not those with a gap.", 1,
                                1e7},
    [ZEDC_OPT_KEEP_WEAK_HARMONICS] =
        {"keep_weak_harmonics", "spectrum", ZEDC_TYPE_FLAG, "Keep weak harmonics", "",
         "Applies each published formula to all harmonics in its range, noise or not."},
    [ZEDC_OPT_EXCLUDE_HARMONICS] = {"exclude_harmonics", "spectrum", ZEDC_TYPE_INTEGERS, "Harmonics left out", "",
                                    "Harmonics to leave out of every Zc from measured flow, and of the search for "
                                    "the critical frequency and the phase crossover. The flow models keep them.",
                                    1, 200},
    [ZEDC_OPT_BAND_SCALE] =
        {"band_scale", "spectrum", ZEDC_TYPE_NUMBER, "Band scale", "",
         "Multiplies the bands in Hz. Auto: 1 up to a heart rate of 4 Hz, then that rate, rounded.", 0.1, 20,
         .choices = "auto"},
    [ZEDC_OPT_CUSTOM_METHODS] = {"custom_methods", "methods", ZEDC_TYPE_METHODS, "Your own methods", "",
                                 "More estimates, named like the published ones: hz_4_11p5, h_2_7, upslope_60."},
    [ZEDC_OPT_FIT_START] = {"fit_start", "loop", ZEDC_TYPE_NUMBER, "Loop fit from", "ms",
                            "Start of your own stretch of the loop, after the foot. It gives upslope_window.",
                            -2000, 2000},
    [ZEDC_OPT_FIT_END] = {"fit_end", "loop", ZEDC_TYPE_NUMBER, "Loop fit to", "ms", "End of that stretch.", -2000,
                          2000},
    [ZEDC_OPT_SEPARATION_ZC] =
        {"separation_zc", "waves", ZEDC_TYPE_ZC, "Zc for the waves", "",
         "The estimate that separates the waves: a method's ID, a group mean, or a value of your own.", 1e-6, 1e6,
         .choices = "recommended frequency_domain time_domain"},
    [ZEDC_OPT_DENSITY] = {"density", "waves", ZEDC_TYPE_NUMBER, "Blood density", "kg/m³",
                          "For wave speed and intensity.", 800, 1300, "1050"},
    [ZEDC_OPT_INTENSITY_SPEED] = {"intensity_speed", "waves", ZEDC_TYPE_CHOICE, "Wave speed for intensity", "",
                                  "The one that separates the intensity.",
                                  .choices = "from_zc pu_loop sum_of_squares from_distensibility"},
    [ZEDC_OPT_INTENSITY_WINDOW] = {"intensity_window", "waves", ZEDC_TYPE_NUMBER, "Smoothing window", "ms",
                                   "Of the derivatives for intensity. Auto: 3.5% of the beat, less for a quick "
                                   "upstroke, and at least 5 samples.",
                                   0.5, 200, .choices = "auto"},
    [ZEDC_OPT_WAVELET_TAIL] = {"wavelet_tail", "wavelet", ZEDC_TYPE_CHOICE, "Tail", "",
                               "The pressure wavelet's decay: fitted to diastole, or by eq. 11 of Li 1995.",
                               .choices = "fitted paper"},
    [ZEDC_OPT_BREATH_RATE] =
        {"breath_rate", "wavelet", ZEDC_TYPE_NUMBER, "Breathing rate", "1/min",
         "Takes the place of an airway channel. Breaths are counted from the block's first row.", 2, 300},
    [ZEDC_OPT_BREATH_PHASES] =
        {"breath_phases", "wavelet", ZEDC_TYPE_INTEGER, "Phases of the breath", "",
         "How many groups the beats fall into. Default: 8, or as many as get three beats each.", 1, 16},
    [ZEDC_OPT_MIN_COHERENCE] = {"min_coherence", "wavelet", ZEDC_TYPE_NUMBER, "Least coherence", "",
                                "Below it, the wavelet spectrum is masked and left out of means.", 0, 0.99, "0.8"},
    [ZEDC_OPT_CUFF_SYSTOLIC] = {"cuff_systolic", "units", ZEDC_TYPE_NUMBER, "Cuff systolic", "mmHg",
                                "With the diastolic pressure, calibrates a diameter or a raw tonometer trace.", 5,
                                400},
    [ZEDC_OPT_CUFF_DIASTOLIC] = {"cuff_diastolic", "units", ZEDC_TYPE_NUMBER, "Cuff diastolic", "mmHg",
                                 "The pressure that the lowest point of the average beat stands for.", 1, 300},
    [ZEDC_OPT_CUFF_MEAN] = {"cuff_mean", "units", ZEDC_TYPE_NUMBER, "Cuff mean", "mmHg",
                            "In place of the systolic pressure. It changes less from the arm to other arteries.", 2,
                            350},
    [ZEDC_OPT_LANDMARK_FOOT] = LANDMARK("landmark_foot", "Foot"),
    [ZEDC_OPT_LANDMARK_INFLECTION] = LANDMARK("landmark_inflection", "Inflection"),
    [ZEDC_OPT_LANDMARK_PEAK] = LANDMARK("landmark_peak", "Peak"),
    [ZEDC_OPT_LANDMARK_NOTCH] = LANDMARK("landmark_notch", "Notch"),
    [ZEDC_OPT_WAVE_TYPE] = {"wave_type", "mgd", ZEDC_TYPE_CHOICE, "Murgo type", "",
                            "Overrides the type, which chooses N and n.", .choices = "auto a b c"},
    [ZEDC_OPT_GAUSSIANS] = {"gaussians", "mgd", ZEDC_TYPE_INTEGER, "Gaussians, N", "",
                            "How many to fit. Default: by the type.", 3, 12},
    [ZEDC_OPT_FLOW_GAUSSIANS] = {"flow_gaussians", "mgd", ZEDC_TYPE_INTEGER, "Of flow, n", "",
                                 "How many of them make the flow model. Default: by the type.", 1, 11},
    [ZEDC_OPT_TRIANGLE_PEAK] = {"triangle_peak", "mgd", ZEDC_TYPE_CHOICE, "Peak of the triangle", "",
                                "At the inflection of pressure (in type C, its peak), or at 30% of ejection.",
                                .choices = "inflection thirty_percent"},
    [ZEDC_OPT_PEAK_FLOW] = {"peak_flow", "mgd", ZEDC_TYPE_NUMBER, "Peak flow", "mL/s",
                            "Above diastolic flow. It scales the flow models, and so gives an absolute Zc.", 1e-4,
                            1e4},
    [ZEDC_OPT_STROKE_VOLUME] =
        {"stroke_volume", "mgd", ZEDC_TYPE_NUMBER, "Stroke volume", "mL",
         "Scales them where peak flow is not given. That suits the triangle; the Gaussians then give too low a Zc.",
         1e-5, 3000},
    [ZEDC_OPT_PERTURB_LAG] = {"perturb_lag", "perturb", ZEDC_TYPE_NUMBER, "Added lag", "ms",
                              "For trying the methods' sensitivity: makes pressure this much later than flow.",
                              -100, 100, "0"},
    [ZEDC_OPT_PERTURB_NOISE] = {"perturb_noise", "perturb", ZEDC_TYPE_NUMBER, "Added noise", "dB",
                                "Likewise: adds white noise this far below each signal's variance.", 10, 100},
    [ZEDC_OPT_PERTURB_BACKFLOW] = {"perturb_backflow", "perturb", ZEDC_TYPE_NUMBER, "Backflow kept", "%",
                                   "Likewise: scales negative flow, and leaves pressure as it is.", 0, 300, "100"},

    [ZEDC_SIM_PRESET] = {"preset", "subject", ZEDC_TYPE_CHOICE, "Artery", "", "The first four are human aortas.",
                         .choices = "young old hypertensive vasodilated carotid pulmonary dog mouse"},
    [ZEDC_SIM_SUBJECT] =
        {"subject", "subject", ZEDC_TYPE_INTEGER, "Subject", "",
         "0 is the preset itself. Each other number is a random variation of its anatomy and heart.", 0, 1e9, "0"},
    [ZEDC_SIM_STIFFNESS] = {"stiffness", "subject", ZEDC_TYPE_NUMBER, "Stiffness", "",
                            "Multiplies the walls' elastic modulus. Wave speed and Zc go with its square root.",
                            0.25, 4, "1"},
    [ZEDC_SIM_RESISTANCE] = {"resistance", "subject", ZEDC_TYPE_NUMBER, "Resistance", "",
                             "Multiplies the total resistance.", 0.4, 2.5, "1"},
    [ZEDC_SIM_HEART_RATE] = {"heart_rate", "subject", ZEDC_TYPE_NUMBER, "Heart rate", "1/min",
                             "Cardiac output stays the same. Default: the subject's own.", 30, 800},
    [ZEDC_SIM_BACKFLOW] =
        {"backflow", "subject", ZEDC_TYPE_NUMBER, "Backflow", "%",
         "Its depth at the end of systole, of peak flow. Default: the subject's own, 8 in a preset.", 0, 40},
    [ZEDC_SIM_VARIABILITY] = {"variability", "subject", ZEDC_TYPE_NUMBER, "Heart-rate variability", "%",
                              "The SD of the beat's length.", 0, 10, "2"},
    [ZEDC_SIM_BREATH_RATE] = {"breath_rate", "subject", ZEDC_TYPE_NUMBER, "Breathing rate", "1/min",
                              "Of the ventilator; 0 for none. Default: the subject's own.", 0, 250},
    [ZEDC_SIM_BREATHING] = {"breathing", "subject", ZEDC_TYPE_NUMBER, "Swing of stroke volume", "%",
                            "Either way, with each breath.", 0, 30, "4"},
    [ZEDC_SIM_ZC_SWING] = {"zc_swing", "subject", ZEDC_TYPE_NUMBER, "Swing of Zc", "%",
                           "Either way, with each breath. It acts as a resistance in series with the tree.", 0, 50,
                           "0"},
    [ZEDC_SIM_LAG] = {"lag", "sensors", ZEDC_TYPE_NUMBER, "Sensor lag", "ms", "The delay of pressure behind flow.",
                      -100, 100, "0"},
    [ZEDC_SIM_NOISE] = {"noise", "sensors", ZEDC_TYPE_NUMBER, "Noise", "dB",
                        "White noise this far below each signal's variance. Default: none.", 10, 100},
    [ZEDC_SIM_BEATS] = {"beats", "sensors", ZEDC_TYPE_INTEGER, "Beats", "",
                        "How many to record. 1 gives exactly one period.", 1, 10000, "12"},
    [ZEDC_SIM_RATE] = {"rate", "sensors", ZEDC_TYPE_NUMBER, "Sampling rate", "Hz",
                       "Default: 500, or 5000 for the mouse.", 100, 10000},
    [ZEDC_SIM_SEED] = {"seed", "sensors", ZEDC_TYPE_INTEGER, "Seed", "",
                       "Of the noise and the heart-rate variability.", 0, 1e9, "1"},
};

void zedc_describe_options(zedc_pool *pool, zedc_value *object, zedc_option_range range) {
    static const char *const types[] = {"flag", "number",   "integer", "choice", "column",
                                        "unit", "integers", "methods", "zc"};
    for (zedc_option_id id = range.first; id < range.end; id++) {
        const zedc_option *option = &zedc_options[id];
        zedc_value *row = zedc_put_object(object, option->key);
        zedc_put_text(row, "type", types[option->type]);
        zedc_put_text(row, "group", option->group);
        zedc_put_text(row, "label", option->label);
        zedc_put_text(row, "unit", option->unit);
        zedc_put_text(row, "definition", option->definition);
        if (option->high > option->low) {
            zedc_put_number(row, "low", option->low);
            zedc_put_number(row, "high", option->high);
        }
        if (option->fallback)
            zedc_put_number(row, "default", zedc_number(NULL, id));
        zedc_value *choices = zedc_put_list(row, "choices");
        for (zedc_span rest = zedc_span_of(option->choices); rest.start;) {
            zedc_span choice = zedc_next_piece(&rest, ' ');
            zedc_put_text(choices, NULL, zedc_copy_text(pool, choice.start, choice.length));
        }
        for (size_t i = 0; option->type == ZEDC_TYPE_UNIT && i < zedc_unit_count; i++)
            if ((int)zedc_units[i].dimension == option->dimension)
                zedc_put_text(choices, NULL, zedc_units[i].name);
    }
}
