-- What GHDL's synthesis gets wrong, and each kind of port. The data are inverted until all is right.
library ieee;
use ieee.std_logic_1164.all;

package kinds is
    type mood is (calm, keen, wild);
    type wires is record
        di, cl, ce : std_logic;
    end record;
    type rows is array (1 to 2) of std_logic_vector(52 downto 0);
end;

library ieee, altera_mf;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use altera_mf.altera_mf_components.all;
use work.kinds.all;

entity simulated is
    generic (SIZE : positive; NAME : string := "other");
    port (
        clk     : in    std_logic;
        host    : in    wires;
        feeling : in    mood;
        offset  : in    integer range -4 to SIZE;
        pad     : inout std_logic; -- a comment; with (a bracket
        never   : out   std_logic := std_logic'('U');
        halves  : out   rows);
end;

architecture rtl of simulated is
    component TINY is
        port (CE, CL, DI : in std_logic; DISPLAY : out std_logic_vector(2 * 53 - 1 downto 0));
    end component;

    component SB_IO is
        generic (PIN_TYPE : bit_vector(5 downto 0));
        port (PACKAGE_PIN : inout std_logic; OUTPUT_ENABLE, D_OUT_0 : in std_logic; D_IN_0 : out std_logic);
    end component;

    type ram_t is array (0 to 3) of unsigned(3 downto 0);
    signal ram               : ram_t;
    signal t                 : integer range 0 to 40;
    signal state             : mood;
    signal passed            : boolean;
    signal data, enable      : std_logic;
    signal wire, heard       : std_logic;
    signal count, held, late : unsigned(3 downto 0) := x"0";
    signal stored            : std_logic_vector(3 downto 0);
    signal bits              : std_logic_vector(105 downto 0);
    signal clocks            : std_logic_vector(5 downto 0);
    signal reference         : std_logic_vector(1 downto 0);
    signal fast              : natural;
begin
    data <= host.di when passed else not host.di;
    latches : TINY port map (host.ce, host.cl, data, bits);
    halves <= (bits(105 downto 53), bits(52 downto 0));
    pad <= 'Z';
    wire <= 'H';
    driver : SB_IO generic map ("101001") port map (wire, count(0), '0', open);
    reader : SB_IO generic map ("000001") port map (wire, '0', '0', heard);

    enable <= '1' when t < 5 else '0';
    held <= count when enable = '1';
    late <= count after 5 ns;

    reference <= '0' & clk;
    pll : altpll generic map (clk0_multiply_by => 3) port map (inclk => reference, clk => clocks);
    memory : altsyncram
        generic map (operation_mode => "SINGLE_PORT", width_a => 4)
        port map (clock0 => clocks(0), wren_a => '1', data_a => std_logic_vector(to_unsigned(fast mod 16, 4)), q_a => stored);

    process (clocks(0)) begin
        if rising_edge(clocks(0)) and not passed then
            assert fast = 0 or unsigned(stored) = (fast - 1) mod 16 report "a race" severity failure;
            fast <= fast + 1;
        end if;
    end process;

    process (clk) begin
        if rising_edge(clk) and not passed then
            t <= t + 1;
            count <= count + 1;
            ram(t mod 4) <= count;
            assert heard = not count(0) and (wire = 'H') = (count(0) = '0') severity failure;
            if t = 10 then
                assert ram(1) = 9 and held(2) = '1' and late = 10 and state = calm and fast = 30 severity failure;
                assert resize(signed('0' & count), 3) = 2 and resize(-signed('0' & count) - 6, 3) = -4 severity failure;
                assert NAME = "a b" and feeling = wild and pad = '1' severity failure;
                assert ram(offset + 4) = 9 report "wrong offset" severity failure;
                passed <= true;
            end if;
        end if;
    end process;
end;
