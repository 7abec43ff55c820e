-- Never shows anything, so it fails at once. It has a signal of each kind of type.
library ieee;
use ieee.std_logic_1164.all;

entity edge_counter is
    port (cl : in std_logic; count : out integer range -4 to 200);
end;

architecture rtl of edge_counter is
    signal total : integer range -4 to 200;
begin
    total <= total + 1 when rising_edge(cl) and total < 200;
    count <= total;
end;

library ieee;
use ieee.std_logic_1164.all;

entity many_types is
    port (clk, rst, osc_en        : in std_logic;
          ce, cl, di, inh_n       : in std_logic;
          seg_msb, seg_lsb        : out std_logic_vector(21 downto 0) := (others => '0');
          com_msb, com_lsb        : out std_logic_vector(3 downto 0) := (others => '0'));
end;

architecture rtl of many_types is
    type state_t is (idle, taking);
    type memory_t is array (0 to 1) of std_logic_vector(3 downto 0);
    type grid_t is array (0 to 1, 2 downto 0) of bit;
    type pair_t is record
        seen  : boolean;
        level : real;
    end record;

    signal state  : state_t;
    signal memory : memory_t := (x"5", "ZU10");
    signal grid   : grid_t := ("001", "110");
    signal pair   : pair_t := (false, 0.0);
    signal edges  : integer range -4 to 200;
begin
    state <= taking when ce = '1' else idle;
    pair  <= (true, 1.5) when rising_edge(clk) and ce = '1';
    counter : entity work.edge_counter port map (cl, edges);
    lanes : for i in 1 to 2 generate
        signal copy : std_logic;
    begin
        copy <= di;
    end generate;
end;
