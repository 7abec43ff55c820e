#!/usr/bin/env bats
# VHDL, in GHDL's simulator.
load common
load user_core

simulated() {
    run "-$1" "$LC75SIM" run tiny.vec --map "$CORES/simulated.map" --rtl simulated.vhd --rtl tiny.v \
        -G size=3 -G 'NAME=a b' "${@:2}"
}

@test "VHDL means what it does to GHDL's simulator, with every kind of port and Altera's library" {
    cp "$CORES/simulated.vhd" .
    sed -i 's/^chip .*/&\nwait 1ms/' tiny.vec
    simulated 0 --set offset=5
    says "never has bits that are still 'U'" "the vendor's own"
    simulated 1 --set offset=4
    says "simulated.vhd:" "wrong offset"
    simulated 1 --set offset=3
    says "out of bounds"
    sed -i 's/else not host.di/else host.di/; s/data <= host.di/data <= not host.di/' simulated.vhd
    simulated 1 --set offset=5
    does_not_say building
}

@test "VHDL-93 as the top, with a generic and a Verilog component, on workers" {
    cp tiny.vec other.vec
    check 0 other.vec --jobs 2 --rtl tiny.vhd --rtl tiny.v --top tiny_vhdl -G flip=false
    check 1 --rtl tiny.vhd --rtl tiny.v
    { printf '\xEF\xBB\xBF' && sed 's/$/\r/' tiny.vhd; } >marked.vhd
    iconv -t UTF-16 tiny.vhd >wide.vhd
    check 0 --rtl marked.vhd --rtl tiny.v -G flip=false
    check 0 --rtl wide.vhd --rtl tiny.v -G flip=false
    rm tiny.v
    check 2 --rtl tiny.vhd
    says "'tiny'"
}

@test "VHDL inside Verilog, twice over and from a library" {
    printf '%s\n' --work=mine "\"$CORES/gates.vhd\"" >gates.f
    check 0 --rtl "$CORES/gates_bench.sv" -f gates.f --rtl tiny.v --set clear=0
    check 1 --rtl "$CORES/gates_bench.sv" -f gates.f --rtl tiny.v --set clear=1
    says "initial value"
}

# refused VHDL TEXT...: a core of this VHDL is refused with each text.
refused() {
    echo "$1" >bad.vhd
    check 2 --rtl bad.vhd
    says "${@:2}"
}

@test "VHDL that cannot be built comes with what to change" {
    local body='architecture a of e is begin end;'
    refused 'entity e is port (a : in nothing); end;' 'bad.vhd:1:' 'GHDL could not'
    refused "library unisim; entity e is end; $body" '--work=NAME'
    refused "entity e is generic (n : integer); end; $body" 'with -G'
    refused "entity e is port (a : in bit_vector); end; $body" 'a range'
    refused "entity e is port (a : in real); end; $body" "the port 'a'"
    refused "entity e is end; $body entity f is end;" '--top from e, f'
    refused 'entity e is end; architecture a of e is signal s : bit;
        component pad port (p : inout bit); end component; begin u : pad port map (s); end;' "inout 'p'"
}
