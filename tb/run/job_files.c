#include "run/job_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "system/owned.h"
#include "wave/fst_writer.h"
#include "wave/gtkw.h"

enum { VCD_BUFFER = 64 << 10 };

static void put_mark(const job_plan *plan, FILE *to, const char *path, const char *open,
                     const char *close) {
    fputs(open, to);
    owned_put_mark(to, path, (shard_id){plan->settings->shard, plan->settings->shards});
    fputs(close, to);
    fflush(to); /* so that a file cut short is still known for ours */
}

/* Opens the job's file, which it names the first time. */
static FILE *open_file(const job_plan *plan, const job *work, char path[PATH_MAX],
                       const char *extension, diag *error) {
    if (!*path) {
        g_autofree char *stem = job_stem(plan, work);
        g_autofree char *reserved = owned_reserve(stem, extension, error);
        if (!reserved)
            return NULL;
        g_strlcpy(path, reserved, PATH_MAX);
    }
    FILE *file = fopen(path, "we");
    if (!file)
        diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    return file;
}

/* The FST holds only our mark until the VCD for it is whole. */
static FILE *open_draft(const job_plan *plan, FILE *fst, const char *path, diag *error) {
    put_mark(plan, fst, path, "", "\n");
    fclose(fst);
    FILE *draft = tmpfile();
    if (!draft)
        diag_set(error, NULL, 0, "cannot make a temporary file: %s", strerror(errno));
    return draft;
}

FILE *job_open_waveform(const job_plan *plan, job *work, const vcd_writer *vcd,
                        const core_signals *inside, diag *error) {
    bool fst = plan->settings->fst;
    FILE *file = open_file(plan, work, work->waveform, fst ? "fst" : "vcd", error);
    if (file && fst)
        file = open_draft(plan, file, work->waveform, error);
    if (!file)
        return NULL;
    static char buffer[VCD_BUFFER]; /* one is open at a time */
    setvbuf(file, buffer, _IOFBF, sizeof buffer);
    /* GTKWave's converter keeps the version only from a line of its own. */
    put_mark(plan, file, work->waveform, fst ? "$version\n" : "$comment ",
             fst ? "\n$end\n" : " $end\n$version lc75sim " LC75_VERSION " $end\n");
    vcd_declare(vcd, inside, file);
    return file;
}

bool job_close_waveform(const job_plan *plan, const job *work, FILE *file, diag *error) {
    bool converted = !plan->settings->fst || fst_write(file, work->waveform, error);
    return owned_close(file, work->waveform, error) && converted;
}

bool job_write_layout(const job_plan *plan, job *work, const focus *view,
                      const core_signals *inside, diag *error) {
    FILE *file = open_file(plan, work, work->layout, "gtkw", error);
    if (!file)
        return false;
    put_mark(plan, file, work->layout, "[*] ", "\n");
    gtkw_write(file, basename(work->layout), basename(work->waveform), view, inside);
    return owned_close(file, work->layout, error);
}
