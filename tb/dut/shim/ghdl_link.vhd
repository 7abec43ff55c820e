-- VHDL's end of ghdl_link.c, which says what each of these does.
library ieee;
use ieee.std_logic_1164.all;

package link is
    signal step, done : boolean := false; -- `step` flips when there are new inputs

    procedure run (signal step, done : inout boolean);
    procedure say (port_name : string);
    function same (value : std_ulogic) return std_ulogic;
    function same (value : std_logic_vector) return std_logic_vector;

    function copies (root : integer) return integer;
    function enter (root, copy : integer) return integer;
    function current return integer;
    function next_boundary return integer;
    impure function resume return boolean;
    procedure finish;
    impure function get_logic (link, at : integer) return std_ulogic;
    impure function get_weak (link, at : integer) return std_ulogic;
    impure function get (link, at, width, low, high : integer) return integer;
    procedure put_logic (link, at : integer; value : std_ulogic);
    procedure put_strong (link, at : integer; value : std_ulogic);
    procedure put (link, at, width, value : integer);
    procedure publish (link : integer);
    impure function unknown (link, at, width : integer) return boolean;

    attribute foreign of copies : function is "VHPIDIRECT /proc/self/fd/4 vhdl_copies";
    attribute foreign of enter : function is "VHPIDIRECT /proc/self/fd/4 vhdl_enter";
    attribute foreign of current : function is "VHPIDIRECT /proc/self/fd/4 vhdl_current";
    attribute foreign of next_boundary : function is "VHPIDIRECT /proc/self/fd/4 vhdl_next_boundary";
    attribute foreign of resume : function is "VHPIDIRECT /proc/self/fd/4 vhdl_resume";
    attribute foreign of finish : procedure is "VHPIDIRECT /proc/self/fd/4 vhdl_finish";
    attribute foreign of get_logic : function is "VHPIDIRECT /proc/self/fd/4 vhdl_get_logic";
    attribute foreign of get_weak : function is "VHPIDIRECT /proc/self/fd/4 vhdl_get_weak";
    attribute foreign of get : function is "VHPIDIRECT /proc/self/fd/4 vhdl_get";
    attribute foreign of put_logic : procedure is "VHPIDIRECT /proc/self/fd/4 vhdl_put_logic";
    attribute foreign of put_strong : procedure is "VHPIDIRECT /proc/self/fd/4 vhdl_put_strong";
    attribute foreign of put : procedure is "VHPIDIRECT /proc/self/fd/4 vhdl_put";
    attribute foreign of publish : procedure is "VHPIDIRECT /proc/self/fd/4 vhdl_publish";
    attribute foreign of unknown : function is "VHPIDIRECT /proc/self/fd/4 vhdl_unknown";
end;

package body link is
    -- A step is long enough for the delays that people write after an assignment.
    procedure run (signal step, done : inout boolean) is
    begin
        wait for 1 us;
        while resume loop
            step <= not step;
            wait for 1 us;
        end loop;
        done <= true;
        wait for 1 ns;
        finish;
        wait;
    end;

    procedure say (port_name : string) is
        variable text : std.textio.line;
    begin
        std.textio.write(text, "note: " & port_name & " has bits that are still 'U' or 'X', " &
                               "which read as random: does a register lack an initial value?");
        std.textio.writeline(std.textio.output, text);
    end;

    function same (value : std_ulogic) return std_ulogic is begin return value; end;
    function same (value : std_logic_vector) return std_logic_vector is begin return value; end;

    -- Never run, but VHDL wants them.
    procedure finish is begin end;
    function copies (root : integer) return integer is begin end;
    function enter (root, copy : integer) return integer is begin end;
    function current return integer is begin end;
    function next_boundary return integer is begin end;
    impure function resume return boolean is begin end;
    impure function get_logic (link, at : integer) return std_ulogic is begin end;
    impure function get_weak (link, at : integer) return std_ulogic is begin end;
    impure function get (link, at, width, low, high : integer) return integer is begin end;
    procedure put_logic (link, at : integer; value : std_ulogic) is begin end;
    procedure put_strong (link, at : integer; value : std_ulogic) is begin end;
    procedure put (link, at, width, value : integer) is begin end;
    procedure publish (link : integer) is begin end;
    impure function unknown (link, at, width : integer) return boolean is begin end;
end;
