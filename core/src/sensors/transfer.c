#include "sensors/transfer.h"
#include "sensors/response.h"

zedc_complex zedc_transfer_at(const zedc_transfer *transfer, double hertz) {
    switch (transfer->shape) {
    case ZEDC_RESONANT:
        return zedc_catheter_response(hertz, transfer->hertz, transfer->damping);
    case ZEDC_FILTERED:
        return zedc_butterworth_response(hertz, transfer->hertz, transfer->order);
    case ZEDC_AVERAGED:
        return zedc_frame_response(hertz, 1 / transfer->hertz);
    default:
        return (zedc_complex){1, 0};
    }
}

zedc_transfer zedc_stated_pressure_transfer(const zedc_instruments *instruments) {
    if (instruments->catheter_frequency_hz > 0 && instruments->catheter_damping > 0)
        return (zedc_transfer){ZEDC_RESONANT, instruments->catheter_frequency_hz, instruments->catheter_damping};
    return (zedc_transfer){ZEDC_FAITHFUL};
}

zedc_transfer zedc_stated_flow_transfer(const zedc_instruments *instruments) {
    if (instruments->flow_filter_hz > 0)
        return (zedc_transfer){ZEDC_FILTERED, instruments->flow_filter_hz, .order = instruments->flow_filter_order};
    if (instruments->flow_frame_s > 0)
        return (zedc_transfer){ZEDC_AVERAGED, 1 / instruments->flow_frame_s};
    return (zedc_transfer){ZEDC_FAITHFUL};
}
