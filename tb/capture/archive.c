#include "capture/archive.h"

#include <stdlib.h>
#include <unistd.h>

enum { MAX_TEXT_MIB = 1, MAX_MEMBERS = 65535 };

bool archive_has(zip_t *zip, const char *name) { return zip_name_locate(zip, name, 0) >= 0; }

static bool stated_size(capture *file, const char *name, uint64_t *size, diag *error) {
    zip_stat_t info;
    if (zip_stat(file->reader->zip, name, 0, &info))
        return reader_fail(file, error, "the archive lacks %.100s", name);
    *size = info.size;
    return true;
}

bool archive_reserve(capture *file, const char *name, diag *error) {
    uint64_t size = 0;
    if (!stated_size(file, name, &size, error))
        return false;
    if (size > ((uint64_t)MAX_UNPACKED_GIB << 30) - file->reader->size)
        return reader_fail(file, error,
                           "it unpacks to more than the limit of %d GiB: export it as VCD or CSV",
                           MAX_UNPACKED_GIB);
    file->reader->size += size;
    return true;
}

bool member_open(capture *file, const char *name, archive_member *out, diag *error) {
    zip_t *zip = file->reader->zip;
    *out = (archive_member){0};
    if (!stated_size(file, name, &out->left, error))
        return false;
    out->name = zip_get_name(zip, (zip_uint64_t)zip_name_locate(zip, name, 0), 0);
    out->stream = zip_fopen(zip, name, 0);
    return out->stream ||
           reader_fail(file, error, "cannot unpack %.100s: %s", name, zip_strerror(zip));
}

bool member_read(capture *file, archive_member *member, void *to, size_t size, diag *error) {
    if (size > member->left)
        return reader_fail(file, error, "%.100s is cut short", member->name);
    member->left -= size;
    char extra = 0;
    if (zip_fread(member->stream, to, size) == (zip_int64_t)size &&
        (member->left || zip_fread(member->stream, &extra, 1) == 0))
        return true;
    zip_error_t *cause = zip_file_get_error(member->stream);
    return reader_fail(file, error, "%.100s is damaged: %s", member->name,
                       zip_error_code_zip(cause) ? zip_error_strerror(cause)
                                                 : "its size is not the one stated");
}

void member_close(archive_member *member) {
    if (member->stream)
        zip_fclose(member->stream);
    member->stream = NULL;
}

char *member_text(capture *file, const char *name, diag *error) {
    archive_member member;
    char *text = NULL;
    if (member_open(file, name, &member, error) &&
        (member.left <= MAX_TEXT_MIB << 20 ||
         reader_fail(file, error, "%s is larger than the limit of %d MiB", name, MAX_TEXT_MIB))) {
        text = xcalloc((size_t)member.left + 1, 1);
        if (!member_read(file, &member, text, (size_t)member.left, error)) {
            free(text);
            text = NULL;
        }
    }
    member_close(&member);
    return text;
}

const char *archive_advice(zip_t *zip) {
    if (archive_has(zip, "header"))
        return "it is a DSView session: export it as CSV or VCD";
    if (archive_has(zip, "[Content_Types].xml") || archive_has(zip, "mimetype"))
        return "it is a spreadsheet or a document: save it as CSV";
    return "this ZIP file is neither a sigrok .sr nor a Saleae .sal: unpack it first";
}

bool archive_open(capture *file, diag *error) {
    int code = 0, source = input_seekable(&file->reader->input, error);
    if (source < 0)
        return false;
    zip_t *zip = file->reader->zip = zip_fdopen(source, 0, &code);
    if (!zip) {
        close(source);
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        reader_fail(file, error, "the ZIP file is damaged or cut short (%s)",
                    zip_error_strerror(&cause));
        zip_error_fini(&cause);
        return false;
    }
    return zip_get_num_entries(zip, 0) <= MAX_MEMBERS ||
           reader_fail(file, error, "it holds more than the limit of %d files", MAX_MEMBERS);
}
