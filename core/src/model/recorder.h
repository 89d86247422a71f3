/* A recording of a virtual subject. It is one period of an endless record, so it has no start-up transient. */
#ifndef ZEDC_RECORDER_H
#define ZEDC_RECORDER_H

#include "model/sensing.h"
#include "model/subject.h"

zedc_status zedc_record_subject(const zedc_job *job, const zedc_subject *subject, zedc_simulation *record);

#endif
