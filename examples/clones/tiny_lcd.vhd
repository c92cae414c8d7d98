-- A BL55028 in one process. Each COM and SEG pin is two bits: a tap on the bias ladder, from 0 to 3.
-- With half_bias high, taps 1 and 2 are joined.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tiny_lcd is
  port (
    clock, clear, strobe : in  std_logic;
    scl, sda             : in  std_logic;
    sda_out              : out std_logic;  -- Low to pull SDA low.
    half_bias            : out std_logic;
    backplanes           : out std_logic_vector(7 downto 0);
    segments             : out std_logic_vector(37 downto 0));
end entity;

architecture behaviour of tiny_lcd is
  type phase_type is (idle, address, command, data);
  type lengths_type is array (0 to 7) of natural range 0 to 2047;
  -- Ticks to a half-slot, by power saving and multiplex rate.
  constant lengths : lengths_type := (1440, 720, 480, 360, 240, 120, 80, 60);

  signal scl_taps, sda_taps      : std_logic_vector(3 downto 0);
  signal scl_seen, sda_seen      : std_logic;
  signal settle                  : natural range 0 to 7;
  signal phase                   : phase_type;
  signal bits, unstored          : natural range 0 to 15;
  signal received                : std_logic_vector(7 downto 0);
  signal ram                     : std_logic_vector(127 downto 0);
  signal pointer                 : unsigned(4 downto 0);
  signal top_slot, slot, row     : unsigned(1 downto 0);
  signal blink                   : std_logic_vector(1 downto 0);
  signal saving, enabled, joined : std_logic;
  signal swap, polarity          : std_logic;
  signal ticks                   : unsigned(10 downto 0);
  signal frames                  : unsigned(6 downto 0);
begin
  half_bias <= '1' when joined = '1' or top_slot = 0 else '0';

  process (clock)
    variable twin          : unsigned(1 downto 0);
    variable shown         : std_logic_vector(31 downto 0);
    variable dark, swapped : std_logic;
    variable tap           : std_logic_vector(1 downto 0);
  begin
    if rising_edge(clock) then
      scl_taps <= scl_taps(2 downto 0) & scl;
      sda_taps <= sda_taps(2 downto 0) & sda;
      if settle > 0 then
        settle <= settle - 1;
      end if;

      -- SDA has moved. That is START or STOP only if SCL stays high for half a microsecond.
      if sda_taps(3 downto 1) = (2 downto 0 => not sda_seen) then
        sda_seen <= not sda_seen;
        if scl_seen = '1' then
          settle <= 6;
        end if;
      end if;

      if scl_seen = '0' and scl_taps(3 downto 1) = "111" then
        scl_seen <= '1';
        received <= received(6 downto 0) & sda_seen;
        bits     <= (bits + 1) mod 16;
      elsif scl_seen = '1' and scl_taps(3 downto 1) = "000" then
        scl_seen <= '0';
        settle   <= 0;
        if bits = 9 then
          bits    <= 0;
          sda_out <= '1';
        elsif bits = 8 then
          case phase is
            when idle => null;
            when address =>
              phase <= idle;
              if received = x"7C" then
                phase   <= command;
                sda_out <= '0';
              end if;
            when command =>
              sda_out <= '0';
              if received(7) = '0' then
                phase <= data;
              end if;
              if received(6) = '0' then
                pointer <= unsigned(received(4 downto 0));
              elsif received(5) = '0' then
                saving   <= received(4);
                enabled  <= received(3);
                joined   <= received(2);
                top_slot <= unsigned(received(1 downto 0)) - 1;
              elsif received(4 downto 3) = "10" then
                swap  <= received(2);
                blink <= received(1 downto 0);
              end if;
            when data =>
              sda_out  <= '0';
              unstored <= 8;
              row      <= "00";
          end case;
        end if;
      elsif settle = 1 then
        bits  <= 0;
        phase <= address when sda_seen = '0' else idle;
      end if;

      -- A data byte goes into RAM one bit a clock.
      if unstored > 0 then
        unstored <= unstored - 1;
        ram(to_integer(row & pointer)) <= received(unstored - 1);
        row <= row + 1;
        if row = top_slot or unstored = 1 then
          pointer <= pointer + 1;
          row     <= "00";
        end if;
      end if;

      if strobe = '1' then
        ticks <= ticks + 1;
        if ticks + 1 >= lengths(to_integer(saving & top_slot)) then
          ticks    <= (others => '0');
          polarity <= not polarity;
          if polarity = '1' and slot >= top_slot then
            slot   <= "00";
            frames <= frames + 1;
          elsif polarity = '1' then
            slot <= slot + 1;
          end if;
        end if;
      end if;

      if strobe = '1' and ticks = 0 then
        dark    := '0' when blink = "00" else frames(3 + to_integer(unsigned(blink)));
        swapped := dark and swap and not top_slot(1);
        dark    := (dark and not swapped) or not enabled;
        for pin in 0 to 3 loop
          twin := to_unsigned(pin, 2) and (top_slot or ('0' & top_slot(1)));
          if pin = 3 and top_slot = 2 then
            twin := "01";
          end if;
          tap := "00" when twin = slot else "10";
          backplanes(2 * pin + 1 downto 2 * pin) <= tap xor (polarity & polarity);
        end loop;
        for r in 0 to 3 loop
          if r = 0 or r = (slot or (swapped & '0')) then
            shown := ram(32 * r + 31 downto 32 * r);
          end if;
        end loop;
        for pin in 0 to 18 loop
          tap := '0' & not half_bias;
          if dark = '0' and shown(pin) = '1' then
            tap := "11";
          end if;
          segments(2 * pin + 1 downto 2 * pin) <= tap xor (polarity & polarity);
        end loop;
      end if;

      if clear = '1' then
        (scl_seen, sda_seen, sda_out, polarity)  <= std_logic_vector'("1111");
        (saving, enabled, joined, swap)          <= std_logic_vector'("0000");
        (scl_taps, sda_taps)                     <= std_logic_vector'(x"FF");
        settle     <= 0;
        bits       <= 0;
        unstored   <= 0;
        phase      <= idle;
        pointer    <= (others => '0');
        top_slot   <= "11";
        slot       <= "00";
        blink      <= "00";
        ticks      <= (others => '0');
        frames     <= (others => '0');
        backplanes <= (others => '0');
        segments   <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
