using LcdCosim.Running;

namespace LcdCosim.Link.Exports;

/// <summary>A Verilog module that needs no plug-in.</summary>
internal sealed class VerilogExport(Rig rig) : LinkExport(rig)
{
    public override string Text => $$"""
        // Written by: lcdcosim export verilog {{BenchName}}
        // One instance stands for that bench. Run the simulator under lcdcosim cosim; Verilator needs --timing.
        `timescale 1ps / 1ps
        /* verilator lint_save */ /* verilator lint_off BLKSEQ */ /* verilator lint_off UNUSED */

        module {{Link.ModuleName}} (
        {{Lines(Ports.Select(Declaration), ",")}}
        );
          // Once inlined, its delays would be taken in the parent's time unit.
          /* verilator no_inline_module */

          localparam link_bits = {{Bits}};

          wire [link_bits-1:0] link_pins = {{Concatenation}};
          reg  [link_bits-1:0] link_value = 0, link_driven = 0, link_watched = 0, link_levels = 0;
          reg                  link_ever_asks = 0, link_follows = 0;
          reg  [8*240-1:0]     link_folder, link_path;
          integer              link_to = 0, link_from;
          time                 link_wait, link_due = 0, link_flush_at = 0;

        {{Lines(PortsFromBench.SelectMany(Drivers))}}

          // Verilog cannot read an environment variable, but on Linux it can read the file that holds them.
          task link_find_folder;
            integer link_file, link_letter;
            reg [8*{{Variable.Length + 1}}-1:0] link_seen;
            begin
              link_folder = 0;
              link_seen = 0;
              if (!$value$plusargs("lcdcosim=%s", link_folder)) begin
                link_file = $fopen("/proc/self/environ", "r");
                if (link_file != 0) begin
                  for (link_letter = $fgetc(link_file); link_letter >= 0; link_letter = $fgetc(link_file))
                    if (link_seen == {8'd0, "{{Variable}}"} && link_letter != 0)
                      link_folder = {link_folder[8*239-1:0], link_letter[7:0]};
                    else
                      link_seen = {link_seen[8*{{Variable.Length}}-1:0], link_letter[7:0]};
                  $fclose(link_file);
                end
              end
            end
          endtask

          // Standard output too, so that it is not lost if the simulator has to be stopped.
          task link_flush;
            begin
              $fflush(link_to);
              $fflush(32'h8000_0001);
              link_flush_at = $time + 100_000_000;
            end
          endtask

          task automatic link_ask_after(input [63:0] link_delay);
        `ifdef VERILATOR
            fork #(link_delay) link_due = $time; join_none
        `else
            link_due <= #(link_delay) $time + link_delay;
        `endif
          endtask

          task link_connect;
            begin
              link_find_folder;
              if (link_folder == 0) $fatal(1, "{{NotLinked}}");
              $sformat(link_path, "%0s/{{Protocol.PipeFromBench}}", link_folder);
              link_from = $fopen(link_path, "r");
              if (link_from == 0) $fatal(1, "{{NotLinked}}");
              $sformat(link_path, "%0s/{{Protocol.PipeToBench}}", link_folder);
              link_to = $fopen(link_path, "w");
              $fwrite(link_to, "{{Link.Protocol.Greeting(View.Sees)}}\n");
              link_flush;
              if ($fscanf(link_from, " ok %b %b %b", link_ever_asks, link_watched, link_levels) != 3) $fatal(1, "{{Unanswered}}");
            end
          endtask

          initial begin
            link_connect;
            $fwrite(link_to, "0 %b\n", link_pins);
            if (link_ever_asks) link_ask_after(1);
          end

          // Changes stream. Only where the bench may start to drive, or is at it, does a question follow.
          always @(link_pins) if (link_to != 0) begin
            $fwrite(link_to, "%0d %b\n", $time, link_pins);
            if ($time >= link_flush_at) link_flush;
            if ((|((link_pins ^ link_levels) & link_watched)) !== 1'b1 || link_follows) if (link_ever_asks) link_ask_after(1);
          end

          always @(link_due) if ($time > 0) begin
            $fwrite(link_to, "%0d ?\n", $time);
            link_flush;
            if ($fscanf(link_from, " %b %b %d", link_value, link_driven, link_wait) != 3) $fatal(1, "{{Unanswered}}");
            link_follows = link_wait != 0 || link_driven != 0;
            if (link_wait != 0) link_ask_after(link_wait);
          end
        endmodule

        /* verilator lint_restore */
        `resetall

        """;

    private static string Variable => $"{Protocol.FolderVariable}=";

    private string Concatenation => $"{{{string.Join(", ", Ports.Select(port => port.Name))}}}";

    private static string Declaration(PlacedPort port)
    {
        var direction = port.Direction switch
        {
            Direction.In => "input ",
            Direction.Out => "output",
            _ => "inout ",
        };
        var range = port.Width > 1 ? $"[{port.Width - 1}:0]" : "";
        return $"  {direction} wire {range,-6} {port.Name}";
    }

    private static IEnumerable<string> Drivers(PlacedPort port)
    {
        foreach (var (bit, place) in port.Bits)
        {
            var wire = port.Width > 1 ? $"{port.Name}[{bit}]" : port.Name;
            yield return $"  assign {wire} = link_driven[{place}] ? link_value[{place}] : 1'bz;";
            if (port.Pull.Slice(bit, 1) is { IsKnown: true } pull)
            {
                yield return $"  {(pull.IsHigh ? "pullup" : "pulldown")} ({wire});";
            }
        }
    }
}
