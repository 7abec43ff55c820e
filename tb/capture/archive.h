/* The ZIP file around a sigrok or Saleae capture, unpacked within limits. */
#ifndef CAPTURE_ARCHIVE_H
#define CAPTURE_ARCHIVE_H

#include "capture/reader.h"

typedef struct {
    zip_file_t *stream;
    const char *name;
    uint64_t left; /* of the size that the archive states */
} archive_member;

/* Sets the reader's `zip`. */
bool archive_open(capture *file, diag *error);
/* For one that is no capture of ours. */
const char *archive_advice(zip_t *zip);
bool archive_has(zip_t *zip, const char *name);
/* Adds the member's size to what the capture will unpack, and refuses it past the limit. */
bool archive_reserve(capture *file, const char *name, diag *error);

bool member_open(capture *file, const char *name, archive_member *out, diag *error);
/* Reads exactly `size` bytes. With the last one, it checks the member's size and checksum. */
bool member_read(capture *file, archive_member *member, void *to, size_t size, diag *error);
void member_close(archive_member *member);
/* A whole small member with a NUL after it, to be freed; or NULL. */
char *member_text(capture *file, const char *name, diag *error);

#endif
