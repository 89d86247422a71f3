#include "formats/encoding.h"
#include "base/error.h"

#define SIGNATURE(offset, bytes) offset, bytes, sizeof(bytes) - 1
#define SAVE_AS_CSV                                                                                                \
    "Open it in your spreadsheet program and choose File > Save As > CSV, or copy the cells and paste them into "  \
    "the page."

static const struct {
    size_t offset;
    const char *bytes;
    size_t length;
    const char *kind, *cure;
} formats[] = {
    {SIGNATURE(0, "PK\x03\x04"), "a spreadsheet (.xlsx or .ods) or a zip archive",
     SAVE_AS_CSV " Unpack an archive first."},
    {SIGNATURE(0, "\xd0\xcf\x11\xe0"), "an Excel workbook (.xls) or another Office file", SAVE_AS_CSV},
    {SIGNATURE(0, "MATLAB "), "a MATLAB .mat file",
     "In MATLAB, export the signals as text with writetable(T, 'recording.csv')."},
    {SIGNATURE(0, "\x89HDF"), "an HDF5 file", "Export the signals as CSV text from the program that wrote it."},
    {SIGNATURE(0, "CFWB"), "a LabChart binary file", "In LabChart, export it as a LabChart text file (.txt)."},
    {SIGNATURE(0, "TDSm"), "a LabVIEW TDMS file", "Export the channels as CSV text from LabVIEW or DIAdem."},
    {SIGNATURE(0, "\xff"
                  "BIOSEMI"),
     "a BDF recording", "Export the signals as CSV text, for example with EDFbrowser."},
    {SIGNATURE(128, "DICM"), "a DICOM file", "Export the traced waveform as CSV text from the imaging software."},
    {SIGNATURE(0, "\x1f\x8b"), "a gzip archive", "Unpack it, and open the text file inside."},
    {SIGNATURE(0, "%PDF"), "a PDF document",
     "Export the samples as CSV text, or paste a screenshot of the curve into Zedc's page to trace it."},
    {SIGNATURE(0, "\x89PNG"), "a picture", "Open it in Zedc's page to trace the curve, and save that as CSV text."},
    {SIGNATURE(0, "\xff\xd8\xff"), "a picture",
     "Open it in Zedc's page to trace the curve, and save that as CSV text."},
    {SIGNATURE(0, "{\\rtf"), "a rich-text document", "Save it again as plain text."},
    {SIGNATURE(0, "\xff\xfe\0\0"), "UTF-32 text", "Save it again as UTF-8 text."},
};

/* EDF opens with a version field and, at fixed places, a date and a time with dots. */
static bool is_edf(zedc_span head) {
    const char *at = head.start;
    return head.length > 256 && memcmp(at, "0       ", 8) == 0 && !memchr(at, '\n', 256) && at[170] == '.' &&
           at[173] == '.' && at[178] == '.';
}

zedc_status zedc_detect_encoding(zedc_span head, zedc_encoding *encoding, size_t *mark_length, zedc_error *error) {
    for (size_t i = 0; i < ZEDC_COUNT(formats); i++)
        if (head.length >= formats[i].offset + formats[i].length &&
            memcmp(head.start + formats[i].offset, formats[i].bytes, formats[i].length) == 0)
            return ZEDC_REFUSE(error, "binary_file", NULL,
                               "This is %s, a binary format that Zedc does not read. %s", formats[i].kind,
                               formats[i].cure);
    if (is_edf(head))
        return ZEDC_REFUSE(
            error, "binary_file", NULL,
            "This is an EDF recording, a binary format that Zedc does not read. Export the signals as "
            "CSV text, for example with EDFbrowser.");
    size_t zeros[2] = {0}, controls = 0, length = zedc_min_size(head.length, 4096);
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)head.start[i];
        zeros[i % 2] += byte == 0;
        controls += byte > 0 && byte < 0x20 && !strchr("\t\n\r\f\x1a", byte);
    }
    bool little = zedc_starts_with(head, "\xff\xfe"), big = zedc_starts_with(head, "\xfe\xff");
    *mark_length = little || big ? 2 : zedc_starts_with(head, "\xef\xbb\xbf") ? 3 : 0;
    *encoding = little || (zeros[1] * 5 > length * 2 && zeros[0] == 0) ? ZEDC_UTF16_LE
                : big || (zeros[0] * 5 > length * 2 && zeros[1] == 0)  ? ZEDC_UTF16_BE
                                                                       : ZEDC_EIGHT_BIT;
    size_t unprintable = *encoding == ZEDC_EIGHT_BIT ? controls + zeros[0] + zeros[1] : controls / 4;
    if (unprintable * 100 > length)
        return ZEDC_REFUSE(
            error, "binary_file", NULL,
            "This is a binary file, not text. Export it as text from the program that made it: in "
            "LabChart (.adicht), File > Export > LabChart Text File; in AcqKnowledge (.acq), File > Save "
            "As > Text; elsewhere, as CSV.");
    return ZEDC_OK;
}

static size_t write_utf8(uint32_t code, char *out) {
    static const unsigned char leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(leads[length] | code);
    return length;
}

size_t zedc_decode_utf16(zedc_utf16_state *state, zedc_encoding encoding, zedc_span bytes, char *out) {
    size_t length = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        uint32_t byte = (unsigned char)bytes.start[i];
        state->has_byte = !state->has_byte;
        if (state->has_byte) {
            state->byte = (unsigned char)byte;
            continue;
        }
        uint32_t unit = encoding == ZEDC_UTF16_LE ? byte << 8 | state->byte : (uint32_t)state->byte << 8 | byte;
        if (unit >= 0xdc00 && unit < 0xe000 && state->high_surrogate)
            length += write_utf8(0x10000 + ((state->high_surrogate & 0x3ff) << 10 | (unit & 0x3ff)), out + length);
        else if (unit < 0xd800 || unit >= 0xe000)
            length += write_utf8(unit, out + length);
        state->high_surrogate = unit >= 0xd800 && unit < 0xdc00 ? unit : 0;
    }
    return length;
}

/* The length of the character at the start of the text; 0 when it is not well-formed UTF-8. */
static size_t read_utf8(zedc_span text, uint32_t *code) {
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)text.start[0];
    size_t length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 0;
    if (length == 0 || length > text.length)
        return 0;
    *code = length == 1 ? lead : lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((unsigned char)text.start[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | ((unsigned char)text.start[i] & 0x3fU);
    }
    return *code >= lowest[length] && *code <= 0x10ffff && (*code < 0xd800 || *code >= 0xe000) ? length : 0;
}

static bool is_utf8(zedc_span text) {
    uint32_t code = 0;
    for (size_t length = 1; text.length > 0 && length > 0; text = zedc_skip(text, length))
        length = read_utf8(text, &code);
    return text.length == 0;
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t upper[32] = {0x20ac, ' ',    0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                       0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, ' ',    0x017d, ' ',
                                       ' ',    0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                       0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, ' ',    0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte;
}

char *zedc_clean_text(zedc_pool *pool, zedc_span text, size_t limit) {
    limit = zedc_min_size(limit, 3 * text.length);
    char *clean = zedc_take(pool, limit + 5, 1);
    if (!clean)
        return NULL;
    bool utf8 = is_utf8(text);
    size_t length = 0;
    while (text.length > 0) {
        uint32_t code = from_windows_1252((unsigned char)text.start[0]);
        text = zedc_skip(text, zedc_starts_with(text, "\"\"") ? 2 : utf8 ? read_utf8(text, &code) : 1);
        bool blank = code < 0x20 || (code >= 0x7f && code <= 0xa0) || code == 0xfeff;
        size_t written = write_utf8(blank ? ' ' : code, clean + length);
        if (length + written > limit)
            break;
        length += written;
    }
    clean[length] = '\0';
    return clean;
}
