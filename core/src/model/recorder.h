/* A recording of a virtual subject. It is one period of an endless record, so it has no start-up transient. */
#ifndef ZEDC_RECORDER_H
#define ZEDC_RECORDER_H

#include "model/protocol.h"
#include "model/sensing.h"

zedc_status zedc_record_subject(const zedc_job *job, const zedc_protocol *protocol, zedc_simulation *record);

#endif
