// The LCD chips, by CHIP.
localparam KEYS = CHIP == 884 || CHIP == 854 || CHIP == 853 || CHIP == 883;
localparam integer ADDRESS = KEYS ? 'h42 : CHIP == 844 ? 'h44 : CHIP == 821 ? -1 : 'h41;
localparam integer COMS = CHIP == 821 ? 2 : CHIP == 823 || CHIP == 853 || CHIP == 883 ? 3 : 4;
localparam integer PINS = CHIP == 844 ? 22 : CHIP == 884 ? 55 : CHIP == 821 ? 53 : CHIP == 854 ? 41
                        : CHIP == 823 ? 52 : CHIP == 824 ? 51 : CHIP == 853 ? 42 : 57;
localparam integer BITS = PINS * COMS;
localparam integer WIDTH = CHIP == 823 ? 160 : CHIP == 824 ? 64 : CHIP == 884 || CHIP == 883 ? 72 : 56;
localparam integer FRAMES = CHIP == 823 ? 1 : CHIP == 844 || CHIP == 821 ? 2 : COMS;
localparam integer DD_BITS = FRAMES > 2 ? 2 : FRAMES - 1;

// The display bits in the first frame, and at most in each later one.
localparam integer FIRST = (PINS + FRAMES - 1) / FRAMES * COMS - (CHIP == 821 ? 1 : 0);
localparam integer LATER = CHIP == 854 ? 40 : FIRST;

// The control data, and where it starts in the first frame.
localparam integer CONTROL = CHIP == 821 ? 1 : CHIP == 823 ? 3 : CHIP == 844 ? 6 : CHIP == 884 ? 9 : 8;
localparam integer CONTROL_AT = WIDTH - DD_BITS - CONTROL - (CHIP == 821 || CHIP == 823 ? 1 : 0);
