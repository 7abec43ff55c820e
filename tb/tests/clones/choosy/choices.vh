// What the choosy cores can do otherwise than ours, chosen at run time. With all three inputs at 0
// they follow the model exactly.
`ifndef CHOICES_VH
`define CHOICES_VH

// A bit of `depart` for each fact graded A, with what the core does instead.
`define CCB_LAST_EIGHT     depart[0]   // more than eight address bits select nobody
`define CCB_KEPT           depart[1]   // CE clears the address
`define CCB_ZEROS          depart[2]   // a 1 in a fixed bit drops the frame
`define ALL_AT_ONCE        depart[3]   // display data waits for the next frame
`define ALL_LONG           depart[4]   // the first bits are kept
`define ALL_SHORT          depart[5]   // ones go in front
`define ALL_EMPTY          depart[6]   // it clears the display data
`define ALL_ZERO           depart[7]   // power-up leaves ones, and the chip's own address
`define ALL_DD_UNDEFINED   depart[8]   // such a frame is dropped
`define ALL_DD_UNUSED      depart[9]   // it is taken for the first frame
`define ALL_LIMITS         depart[10]  // nothing here: the test gives it another oscillator
`define ALL_TICK           depart[11]  // the tick acts first
`define LCD_PHASE          depart[12]  // the frame runs on while the display is stopped
`define PORT_RESERVED      depart[13]  // no ports
`define PORT_SC            depart[14]  // SC pulls the ports low
`define F844_SECOND_ALONE  depart[15]  // it is dropped
`define RESET_ORDER        depart[16]  // only frames in order count
`define RESET_KS           depart[17]  // the opposite of the standby levels
`define KEY_FIRST_TICK     depart[18]  // the scan starts at the second tick
`define KEY_PULSE_TIME     depart[19]  // 30T with a gap of 10T before each
`define KEY_SAMPLE         depart[20]  // 3T into the pulse
`define KEY_ANY            depart[21]  // the KI lines that the passes found must still be high
`define KEY_WRITE          depart[22]  // the mode waits for the scan's end
`define READ_SA_SCAN       depart[23]  // SA follows it
`define READ_FILL          depart[24]  // 0 first, and 1 after SA
`define READ_ZEROS         depart[25]  // all ones, and the scan starts again
`define READ_LATE          depart[26]  // that read clears it
`define READ_CUT           depart[27]  // the request stays
`define READ_RES           depart[28]  // the rest reads as ones
`define F821_SECOND_ALONE  depart[29]  // it is dropped
`define F821_CE_LOW        depart[30]  // it shifts only while CE is high
`define F821_PERIOD        depart[31]  // 768T
`define F821_HALF_WAVE     depart[32]  // both COMs high in turn, and then both low
`define F821_STATIC_WAVE   depart[33]  // COM1 is low first, and COM2 stays low
`define F821_DP_PHASE      depart[34]  // the frame starts again
`define VFD_TC             depart[35]  // a frame takes 8 us to act, whatever BLK does
`define VFD_DD             depart[36]  // 12 to 15 write digits 4 to 7
`define VFD_DM_1023        depart[37]  // the display is off
`define VFD_GN_RANGE       depart[38]  // GN counts as written
`define VFD_GN_LOWERED     depart[39]  // DM and GN wait for the frame's end
`define VFD_RUNS_ON        depart[40]  // BLK starts the scan again

// A bit of `omit` for each feature that can be waived.
`define NO_HALF_BIAS       omit[0]
`define NO_THIRD_BIAS      omit[1]
`define NO_STATIC          omit[2]
`define NO_HALF_DUTY       omit[3]
`define NO_WAVEFORM        omit[4]     // it inverts by frame, and a dark glass rests at VLCD
`define NO_SEGMENTS_OFF    omit[5]
`define NO_SLEEP           omit[6]
`define NO_PORTS           omit[7]
`define NO_POWER_ON_RESET  omit[8]
`define NO_KEYS            omit[9]
`define NO_KEY_SEGMENTS    omit[10]
`define NO_DIMMER          omit[11]

// The values of `fault`. A blip lasts one clock.
`define DO_AS_LATE_AS_TDC     (fault == 5'd1)   // which is no fault
`define DO_BLIPS_AT_CE_RISE   (fault == 5'd2)
`define DO_BLIPS_AT_CE_FALL   (fault == 5'd3)   // of a write
`define DO_BLIPS_BETWEEN_BITS (fault == 5'd4)
`define DO_BLIPS_AFTER_READ   (fault == 5'd5)   // once it has gone high
`define DO_BLIPS_AT_RES_FALL  (fault == 5'd6)
`define PORT_BLIPS_AT_CONTROL (fault == 5'd7)   // as other control bits change
`define PORT_BOUNCES          (fault == 5'd8)
`define KS6_BLIPS_AFTER_RESET (fault == 5'd9)
`define KS6_BLIPS_AT_MODE     (fault == 5'd10)
`define KS6_BLIPS_IN_SCAN     (fault == 5'd11)
`define KS3_BOUNCES           (fault == 5'd12)
`define KS3_AFTER_KS4         (fault == 5'd13)  // the data follows
`define ONE_PASS              (fault == 5'd14)  // and its data is used for both
`define NO_DEBOUNCE           (fault == 5'd15)
`define REQUEST_10T_LATE      (fault == 5'd16)
`define KD7_STUCK_LOW         (fault == 5'd17)
`define D9_STUCK_DARK         (fault == 5'd18)  // on the glass, though it is latched
`define DATA_WAITS_TWO_FRAMES (fault == 5'd19)
`define ONE_POLARITY_LONGER   (fault == 5'd20)
`define LIT_IGNORES_SC        (fault == 5'd21)
`define LIT_IGNORES_SLEEP     (fault == 5'd22)
`define LIT_IGNORES_RESET     (fault == 5'd23)

`endif
