using LcdCosim.Running;

namespace LcdCosim.Link.Exports;

/// <summary>
/// A VHDL-2008 entity that needs only the standard libraries. An inner entity does its work, since a port called write or line
/// would hide the library's.
/// </summary>
internal sealed class VhdlExport(Rig rig) : LinkExport(rig)
{
    public override string Text => $$"""
        -- Written by: lcdcosim export vhdl {{BenchName}}
        -- One instance stands for that bench. Analyse it as VHDL-2008, and run the simulator under lcdcosim cosim.
        library ieee;
        use ieee.std_logic_1164.all;
        use std.textio.all;

        entity {{Inner}} is
          generic (link_folder : string);
          port (link_ports : in {{Vector}}; link_value : out {{Vector}} := (others => 'Z'));
        end entity;

        architecture link_live of {{Inner}} is
          subtype link_vector is {{Vector}};

          -- VHDL-2008 cannot read an environment variable, but on Linux it can read the file that holds them.
          impure function link_find_folder return string is
            type link_letters is file of character;
            constant link_name : string := "{{Protocol.FolderVariable}}=";
            file link_file : link_letters;
            variable link_status : file_open_status;
            variable link_letter : character;
            variable link_entry : line := new string'("");
          begin
            if link_folder /= "" then
              return link_folder;
            end if;
            file_open(link_status, link_file, "/proc/self/environ", read_mode);
            while link_status = open_ok and not endfile(link_file) loop
              read(link_file, link_letter);
              if link_letter /= nul then
                write(link_entry, link_letter);
              elsif link_entry'length > link_name'length and link_entry(link_name'range) = link_name then
                return link_entry(link_name'length + 1 to link_entry'length);
              else
                deallocate(link_entry);
                link_entry := new string'("");
              end if;
            end loop;
            return "";
          end function;

          -- In two parts, because an integer holds only 2 ms of picoseconds.
          impure function link_now return string is
            constant link_rest : string := integer'image(1_000_000_000 + (now mod 1 ms) / 1 ps);
          begin
            return integer'image(now / 1 ms) & link_rest(2 to 10);
          end function;
        begin
          process
            constant link_path : string := link_find_folder;
            file link_to, link_from : text;
            variable link_status : file_open_status := name_error;
            variable link_line, link_reply : line;
            variable link_word : string(1 to 2);
            variable link_pins, link_sent, link_answer, link_driven, link_watched, link_levels : link_vector := (others => 'U');
            variable link_ever_asks, link_wait : integer;
            variable link_follows : boolean := true;
            variable link_due : time := time'high;

            procedure link_send(link_text : string) is
            begin
              write(link_line, link_text);
              writeline(link_to, link_line);
              flush(link_to);
            end procedure;

            procedure link_ask(link_text : string) is
            begin
              link_send(link_text);
              assert not endfile(link_from) report "{{Unanswered}}" severity failure;
              readline(link_from, link_reply);
            end procedure;
          begin
            if link_path /= "" then
              file_open(link_status, link_from, link_path & "/{{Protocol.PipeFromBench}}", read_mode);
            end if;
            assert link_status = open_ok report "{{NotLinked}}" severity failure;
            file_open(link_to, link_path & "/{{Protocol.PipeToBench}}", write_mode);
            link_ask("{{Link.Protocol.Greeting(View.Sees)}}");
            read(link_reply, link_word);
            read(link_reply, link_ever_asks);
            read(link_reply, link_watched);
            read(link_reply, link_levels);

            loop
              if now >= link_due then
                link_ask(link_now & " ?");
                read(link_reply, link_answer);
                read(link_reply, link_driven);
                read(link_reply, link_wait);
                link_value <= link_answer;
                link_follows := link_wait /= 0 or (or link_driven) = '1';
                link_due := now + link_wait * 1 ps when link_wait /= 0 else time'high;
              end if;

              -- Changes stream. Only where the bench may start to drive, or is at it, does a question follow.
              link_pins := to_x01z(link_ports);
              if link_pins /= link_sent then
                link_send(link_now & " " & to_string(link_pins));
                link_sent := link_pins;
                if link_ever_asks = 1 and (link_follows or (or ((link_pins xor link_levels) and link_watched)) /= '1') then
                  link_due := now + 1 ps;
                end if;
              end if;

              if link_due = time'high then
                wait on link_ports;
              else
                wait on link_ports for link_due - now;
              end if;
            end loop;
          end process;
        end architecture;

        library ieee;
        use ieee.std_logic_1164.all;

        entity {{Link.ModuleName}} is
          generic (link_folder : string := "");
          port (
        {{Lines(Ports.Select(Declaration), ";")}}
          );
        end entity;

        architecture link_live of {{Link.ModuleName}} is
          signal link_value : {{Vector}};
        begin
          link_end : entity work.{{Inner}} generic map (link_folder) port map (
        {{Lines(Ports.Select(port => $"    link_ports({Places(port)}) => {port.Name},"))}}
            link_value => link_value
          );

        {{Lines(PortsFromBench.SelectMany(Drivers))}}
        end architecture;

        """;

    private string Inner => $"link_end_of_{Link.ModuleName}";

    private string Vector => $"std_logic_vector({Bits - 1} downto 0)";

    private static string Places(PlacedPort port) =>
        port.Width > 1 ? $"{port.Offset + port.Width - 1} downto {port.Offset}" : $"{port.Offset}";

    private static string Declaration(PlacedPort port)
    {
        var type = port.Width > 1 ? $"std_logic_vector({port.Width - 1} downto 0)" : "std_logic";
        return $"    {port.Name} : {port.Direction.ToString().ToLowerInvariant()} {type}";
    }

    private static IEnumerable<string> Drivers(PlacedPort port)
    {
        yield return $"  {port.Name} <= link_value({Places(port)});";
        if (port.Bits.Any(place => port.Pull.Slice(place.Bit, 1).IsKnown))
        {
            var pulls = string.Concat(port.Pull.ToBinary(port.Width).Select(digit => digit switch { '1' => 'H', '0' => 'L', _ => 'Z' }));
            var quote = port.Width > 1 ? '"' : '\'';
            yield return $"  {port.Name} <= {quote}{pulls}{quote};";
        }
    }
}
