#include "dut/hosted.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dut/shim/hosted.h"

typedef struct {
    dut core; /* first, so that the one leads to the other */
    int socket;
    GPid host; /* or 0 */
    hosted_reply reply;
} hosted;

static unsigned stop(hosted *self, const char *why) {
    g_strlcpy(self->reply.stopped, why, sizeof self->reply.stopped);
    self->core.stopped = self->reply.stopped;
    return LC75_CHANGED_OUTPUTS;
}

static unsigned exchange(hosted *self, const void *message, size_t size) {
    ssize_t got = send(self->socket, message, size, MSG_NOSIGNAL);
    if (got > 0)
        got = TEMP_FAILURE_RETRY(recv(self->socket, &self->reply, sizeof self->reply, 0));
    if (got <= 0)
        return stop(self, "GHDL stopped, and says why in what the core printed");
    memcpy(&self->core, &self->reply.core, offsetof(dut, set_pins)); /* all but the functions */
    self->core.stopped = self->reply.core.stopped ? self->reply.stopped : NULL;
    self->core.state = NULL;
    return self->reply.changed;
}

static unsigned call(dut *core, hosted_call message) {
    return core->stopped ? LC75_CHANGED_OUTPUTS
                         : exchange((hosted *)core, &message, sizeof message);
}

static unsigned set_pins(dut *core, unsigned pins) {
    return call(core, (hosted_call){.which = HOSTED_SET_PINS, .value = pins});
}

static unsigned set_keys(dut *core, uint32_t keys) {
    return call(core, (hosted_call){.which = HOSTED_SET_KEYS, .value = keys});
}

static unsigned run(dut *core, dut_stretch *stretch) {
    hosted *self = (hosted *)core;
    self->reply.stretch = *stretch;
    unsigned changed = call(core, (hosted_call){.which = HOSTED_RUN, .stretch = *stretch});
    *stretch = self->reply.stretch;
    return changed;
}

static void destroy(dut *core) {
    hosted *self = (hosted *)core;
    send(self->socket, &(hosted_call){.which = HOSTED_DESTROY}, sizeof(hosted_call), MSG_NOSIGNAL);
    close(self->socket);
    if (self->host)
        TEMP_FAILURE_RETRY(waitpid(self->host, NULL, 0));
    g_free(self);
}

/* A worker whose core hangs is killed, and must not leave the host running. */
static void end_with_parent(void *unused) {
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static const char *start_host(hosted *self, char **command, const char *object) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return g_strerror(errno);
    self->socket = ends[0];
    const int from[] = {ends[1], open(object, O_RDONLY | O_CLOEXEC)};
    const int to[] = {HOSTED_SOCKET, HOSTED_OBJECT};
    g_autoptr(GError) fault = NULL;
    bool started =
        from[1] >= 0 && g_spawn_async_with_pipes_and_fds(
                            NULL, (const char *const *)command, NULL, G_SPAWN_DO_NOT_REAP_CHILD,
                            end_with_parent, NULL, -1, STDERR_FILENO, -1, from, to,
                            G_N_ELEMENTS(from), &self->host, NULL, NULL, NULL, &fault);
    close(from[0]);
    close(from[1]);
    return started ? NULL : g_intern_string(fault ? fault->message : "the built core has gone");
}

dut *hosted_create(char **command, const char *object, const char *refusal, const dut_type *type,
                   uint32_t seed) {
    hosted *self = g_new0(hosted, 1);
    self->core = (dut){.set_pins = set_pins, .set_keys = set_keys, .run = run, .destroy = destroy};
    self->socket = -1;
    hosted_start start = {.type = *type, .setup = *(const dut_setup *)type->context, .seed = seed};
    if (start.setup.coverage_folder)
        g_strlcpy(start.coverage_folder, start.setup.coverage_folder, sizeof start.coverage_folder);
    const char *fault = refusal ? refusal : start_host(self, command, object);
    if (fault)
        stop(self, fault);
    else
        exchange(self, &start, sizeof start);
    return &self->core;
}
