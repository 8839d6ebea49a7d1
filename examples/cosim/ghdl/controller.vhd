-- Sets the volume of an LH155BA over the 80-family bus, reads that register back, and draws a frame. The clock is 50 MHz.
library ieee;
use ieee.std_logic_1164.all;

entity controller is
  generic (data_setup_ns : natural);
  port (
    clk              : in    std_logic;
    cs_n, wr_n, rd_n : out   std_logic := '1';
    rs               : out   std_logic := '0';
    res_n            : out   std_logic := '1';
    d                : inout std_logic_vector(7 downto 0) := (others => 'Z');
    volume           : out   std_logic_vector(3 downto 0);
    done             : out   boolean := false
  );
end entity;

architecture rtl of controller is
  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (natural range <>) of byte;

  -- Power on; volume 14; count X, then Y; X = 0; Y = 0; let a status read give the volume.
  constant commands : bytes := (x"B2", x"DE", x"A3", x"00", x"20", x"CD");
  constant readback : natural := commands'length;
  constant fill     : natural := readback + 1;
  constant show     : natural := fill + 1024;

  function value_at(step : natural) return byte is
    constant address : integer := step - fill;
  begin
    if step < readback then
      return commands(step);
    elsif step = show then
      return x"81";  -- display on
    elsif address < 16 or address >= 1024 - 16 then
      return x"FF";
    elsif address mod 16 = 0 then
      return x"01";
    elsif address mod 16 = 15 then
      return x"80";
    end if;
    return x"00";
  end function;

  signal reset_clocks, step, phase : natural := 0;
begin
  process (clk)
  begin
    if rising_edge(clk) and reset_clocks < 1000 then
      reset_clocks <= reset_clocks + 1;
      res_n <= '1' when reset_clocks >= 750 else '0';
    elsif rising_edge(clk) and step <= show then
      phase <= (phase + 1) mod 25;
      if phase = 0 then
        cs_n <= '0';
        rs <= '1' when step < fill or step = show else '0';
      elsif phase = 3 then
        wr_n <= '1' when step = readback else '0';
        rd_n <= '0' when step = readback else '1';
      elsif phase = 18 then
        wr_n <= '1';
        rd_n <= '1';
        volume <= d(3 downto 0) when step = readback;
      elsif phase = 22 then
        cs_n <= '1';
        d <= (others => 'Z');
      elsif phase = 24 then
        step <= step + 1;
        done <= step = show;
      end if;
      if phase = 18 - data_setup_ns / 20 and step /= readback then
        d <= value_at(step);
      end if;
    end if;
  end process;
end architecture;
