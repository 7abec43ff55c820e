#include "replay/parts.h"

#include <stddef.h>

static const part others[OTHER_PARTS] = {
    {"LC75826", NULL, 0x41, 1, {72}},     {"LC75834 or LC75836", NULL, 0x46, 1, {48}},
    {"LC75874", NULL, 0x45, 1, {80}},     {"LC75847", NULL, 0x85, 1, {128}},
    {"LC75710", NULL, 0x67, 1, {24, 56}}, {"LC72131 tuner", NULL, 0x28, 3, {24}},
};

part part_get(unsigned index) {
    if (index >= LC75_CHIP_COUNT)
        return others[index - LC75_CHIP_COUNT];
    const lc75_chip *chip = lc75_chip_get((lc75_id)index);
    return (part){chip->part, chip, chip->write_address, 1, {chip->frame_bits}};
}

bool address_is_known(int address) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT && address != LC75_NO_ADDRESS; id++)
        if (address == lc75_chip_get(id)->write_address)
            return true;
    return address_is_read(address);
}

bool address_is_read(int address) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT && address != LC75_NO_ADDRESS; id++)
        if (address == lc75_chip_get(id)->read_address)
            return true;
    return false;
}

/* One that is read states the most limits. */
const lc75_chip *usual_chip(void) {
    lc75_id id = 0;
    while (!lc75_chip_get(id)->keys)
        id++;
    return lc75_chip_get(id);
}
