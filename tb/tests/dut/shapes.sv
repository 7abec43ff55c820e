// An LC75884 as an emulator might hold it: an interface for the bus, its own oscillator, the keys as
// a vector, the package's shared pins, COM as value and enable, and a display RAM behind a read port.
interface ccb #(parameter MODES = 2);
    logic ce, cl, di, dout;
    logic [MODES-1:0] fault;
    modport device(input ce, cl, di, fault, output dout);
endinterface

// `fault` 1 shows a wrong word at one address, and 2 is never blank.
module shapes (
    ccb.device          bus,
    input  wire         rst, res_n,
    input  wire  [ 4:0] keys [6],
    input  wire  [ 5:0] address,
    output logic [ 3:0] word,
    output wire         dark,
    output wire  [ 1:0] pins [5][11],
    output wire  [ 3:0] com_value, com_enable, upper_ks
);
    typedef struct {logic [5:0] address; logic [1:0] fault;} request_t;

    logic clk = 0, osc_en;
    logic [7:0] divider = 0;
    always #100 clk = ~clk;
    always_ff @(posedge clk) {osc_en, divider} <= divider == 130 ? 9'h100 : 9'(divider) + 1;

    wire [219:0] display;
    wire [54:0] seg_msb, seg_lsb;
    wire [3:0] com_msb, com_lsb;
    wire [5:0] ks;
    logic [4:0] ki;
    always_comb begin
        ki = 0;
        for (int line = 0; line < 6; line++) if (ks[line]) ki |= keys[line];
    end
    lc75884 core (.ce(bus.ce), .cl(bus.cl), .di(bus.di), .dout(bus.dout), .*);
    assign {com_value, com_enable, upper_ks} = {com_msb, com_msb ~^ com_lsb, ks[5:2]};
    for (genvar i = 0; i < 55; i++) assign pins[i/11][i%11] = {seg_msb[i], seg_lsb[i]};

    request_t request;
    always_ff @(posedge clk) begin
        request <= '{address: address - 6'd8, fault: bus.fault};
        word <= display[4*request.address+:4] ^ 4'(request.fault[0] && request.address == 54);
    end
    assign dark = {com_msb, com_lsb} == 0 && !bus.fault[1];
endmodule
