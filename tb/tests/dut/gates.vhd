-- Uses each construct that GHDL 2.0's synthesis gets wrong. gates_bench.sv knows the answers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gates is
    port (
        clk, clear : in std_logic;
        a, b : in signed(7 downto 0);
        quotient, remainder, modulus, magnitude, shifted : out signed(7 downto 0);
        chosen, held : out std_logic_vector(39 downto 0);
        reg : out signed(7 downto 0);
        do : out std_logic);
end;

architecture rtl of gates is
    signal wire : std_logic_vector(39 downto 0) := x"123456789A";
begin
    quotient <= a / b;
    remainder <= a rem b;
    modulus <= a mod b;
    magnitude <= abs a;
    shifted <= shift_right(a, 2);

    with a(1 downto 0) select chosen <=
        x"8000000001" when "00",
        x"0000000002" when "01",
        x"F000000003" when others;

    with a(3 downto 2) select reg <=
        a when "00",
        -a when "10",
        b when others;

    process (clk, clear) begin
        if clear = '1' then
            wire <= (others => '0');
        elsif rising_edge(clk) then
            wire <= wire(38 downto 0) & wire(39);
        end if;
    end process;

    held <= wire;
    do <= '0' when a(0) = '1' else 'Z';
end;
