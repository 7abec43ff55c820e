// Stands for the stimulus that your bench already has. CL rests low.
module ccb_controller (
    output logic ce = 0, cl = 0, di = 0,
    input  logic dout
);
    timeunit 1ns;
    timeprecision 1ps;

    // Bit 0 goes first.
    task automatic clock_out(bit [71:0] bits, int count);
        for (int i = 0; i < count; i++) begin
            di = bits[i];
            #600 cl = 1;
            #600 cl = 0;
        end
    endtask

    // A negative address sends none.
    task automatic write(int address, bit [71:0] bits, int count);
        if (address >= 0) clock_out(72'(address), 8);
        #600 ce = 1;
        clock_out(bits, count);
        #600 ce = 0;
        #5000;
    endtask

    // KD1 to KD30, and SA.
    task automatic read_keys(output bit [30:0] data);
        clock_out(72'h43, 8);
        #600 ce = 1;
        for (int i = 0; i < 31; i++) begin
            #600 cl = 1;
            #600 cl = 0;
            #2000 data[i] = dout;
        end
        ce = 0;
        #5000;
    endtask
endmodule
