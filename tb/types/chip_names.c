#include "types/chip_names.h"

#include <ctype.h>
#include <stdio.h>

chip_text chip_names(void) {
    chip_text list;
    size_t used = 0;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        bool last = id + 1 == LC75_CHIP_COUNT;
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%s%s",
                                 !id    ? "a chip ("
                                 : last ? " or "
                                        : ", ",
                                 lc75_chip_get(id)->name, last ? ")" : "");
    }
    return list;
}

chip_text chip_control_port(const lc75_chip *chip) {
    chip_text port = {""};
    if (chip->control_pin)
        snprintf(port.text, sizeof port.text, "%s_n", chip->control_pin);
    for (char *letter = port.text; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return port;
}
