/* Zedc's version, and the linkage that lets C++ include any of its headers. */
#ifndef ZEDC_VERSION_H
#define ZEDC_VERSION_H

#define ZEDC_VERSION_MAJOR 0
#define ZEDC_VERSION_MINOR 2
#define ZEDC_VERSION_PATCH 0
#define ZEDC_VERSION "0.2.0"

#define ZEDC_VERSION_AT_LEAST(major, minor)                                                                        \
    (ZEDC_VERSION_MAJOR > (major) || (ZEDC_VERSION_MAJOR == (major) && ZEDC_VERSION_MINOR >= (minor)))

#ifdef __cplusplus
#define ZEDC_BEGIN_DECLS extern "C" {
#define ZEDC_END_DECLS }
#else
#define ZEDC_BEGIN_DECLS
#define ZEDC_END_DECLS
#endif

#endif
