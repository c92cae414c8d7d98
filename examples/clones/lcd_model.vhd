-- A behavioural BL55028, as written before there is RTL. It has no clock and no reset: it waits for
-- times and for edges, and its pins are voltages. So it can be simulated, but not synthesized.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity lcd_model is
  generic (millivolts : positive := 5000);
  port (
    scl : in    std_logic;
    sda : inout std_logic := 'Z';
    com : out   real_vector(0 to 3)  := (others => 0.0);
    seg : out   real_vector(0 to 18) := (others => 0.0));
end entity;

architecture behaviour of lcd_model is
  type ram_type is array (0 to 31) of std_logic_vector(0 to 3);

  signal scl_seen, sda_seen                : std_logic := '1';
  signal ram                               : ram_type;
  signal mux                               : positive range 1 to 4 := 4;
  signal blink                             : natural range 0 to 3  := 0;
  signal enabled, half_bias, banks         : boolean := false;
begin
  -- Inertial delays filter spikes. SDA is slower than a fall of SCL, which gives it its hold time.
  scl_seen <= '1' after 400 ns when to_x01(scl) = '1' else '0' after 120 ns;
  sda_seen <= to_x01(sda) after 450 ns;

  bus_port : process
    type phase_type is (idle, address, command, data);
    variable phase   : phase_type := idle;
    variable count   : natural    := 0;
    variable byte    : unsigned(7 downto 0);
    variable pointer : natural    := 0;

    procedure obey is
    begin
      if byte(6) = '0' then
        pointer := to_integer(byte(4 downto 0));
      elsif byte(5) = '0' then
        enabled   <= byte(3) = '1';
        half_bias <= byte(2) = '1';
        mux       <= (to_integer(byte(1 downto 0)) + 3) mod 4 + 1;
      elsif byte(4 downto 3) = "10" then
        banks <= byte(2) = '1';
        blink <= to_integer(byte(1 downto 0));
      end if;
    end procedure;

    procedure store is
    begin
      for place in 0 to 7 loop
        ram((pointer + place / mux) mod 32)(place mod mux) <= byte(7 - place);
      end loop;
      pointer := (pointer + 7 / mux + 1) mod 32;
    end procedure;
  begin
    wait on scl_seen, sda_seen;
    if not scl_seen'event then
      if scl_seen = '1' then
        phase := address when sda_seen = '0' else idle;
        count := 0;
      end if;
    elsif scl_seen = '1' then
      byte  := byte(6 downto 0) & sda_seen;
      count := count + 1;
    elsif count = 9 then
      sda   <= 'Z' after 50 ns;
      count := 0;
    elsif count = 8 then
      if phase = address then
        phase := command when byte = x"7C" else idle;
      elsif phase = command then
        obey;
        phase := command when byte(7) = '1' else data;
      elsif phase = data then
        store;
      end if;
      if phase /= idle then
        sda <= '0' after 50 ns;
      end if;
    end if;
  end process;

  scan : process
    variable frame, slots, row, inner : natural := 0;
    variable blinking, lit, shown     : boolean;

    -- A level in sixths, or its mirror image in the second half of a slot.
    function volts(sixths, half : natural) return real is
    begin
      return real(millivolts * abs (6 * half - sixths)) / 6000.0;
    end function;
  begin
    slots    := mux;
    inner    := 3 when half_bias or mux = 1 else 2;
    blinking := blink > 0 and frame / 2 ** (3 + blink) mod 2 = 1;
    shown    := enabled;
    for slot in 0 to slots - 1 loop
      row := slot + 2 when blinking and banks and slots <= 2 else slot;
      for half in 0 to 1 loop
        for pin in com'range loop
          -- A spare COM repeats one that is in use.
          if pin mod slots = slot xor (slots = 3 and pin = 3 and slot < 2) then
            com(pin) <= volts(0, half);
          else
            com(pin) <= volts(6 - inner, half);
          end if;
        end loop;
        for pin in seg'range loop
          if half = 0 then
            lit := shown and ram(pin)(row) = '1' and (not blinking or row /= slot);
            seg(pin) <= volts(6, 0) when lit else volts(inner mod 3, 0);
          else
            seg(pin) <= volts(6, 0) - seg(pin);
          end if;
        end loop;
        wait for 8 ms / slots;
      end loop;
    end loop;
    frame := (frame + 1) mod 128;
  end process;
end architecture;
