using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>An open-drain design in Verilog finds the bench's pull-ups, wherever they are and whenever their rail comes on.</summary>
public class LinkPullTests
{
    /// <summary>Sends an LH1590 one command at 50 kHz. It fails if the bus is not idle or a byte is not acknowledged.</summary>
    private const string Design = """
        `timescale 1us/1ns
        module design_top;
          reg clock = 1, data = 1, res = 0;
          wire scl = clock ? 1'bz : 1'b0;
          wire sda = data ? 1'bz : 1'b0;
          bench board(.SCL(scl), .SDA(sda), .RESB(res));
          task send(input [7:0] value);
            integer index;
            begin
              for (index = 7; index >= 0; index = index - 1) begin
                #5 data = value[index]; #5 clock = 1; #10 clock = 0;
              end
              #5 data = 1; #5 clock = 1;
              #5 if (sda !== 1'b0) $fatal(1, "no acknowledge");
              #5 clock = 0;
            end
          endtask
          initial begin
            #2000 res = 1;
            #20 if (scl !== 1'b1 || sda !== 1'b1) $fatal(1, "the bus is not idle");
            data = 0; #10 clock = 0;
            send(8'h74); send(8'h00); send(8'h06);
            #5 data = 0; #5 clock = 1; #10 data = 1;
            #20 $finish;
          end
        endmodule
        """;

    [SkippableTheory]
    [InlineData("volts: 3V", "sda")]
    [InlineData("volts: 3V", "far")]
    [InlineData("volts: 3V, on: 1ms", "sda")]
    [InlineData("volts: 3V, on: 1ms", "far")]
    public void A_design_behind_a_series_resistor_gets_its_acknowledge(string vdd, string pulledNet)
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", $$"""
            format: 1
            parts:
              supply: {type: supply, {{vdd}}, pins: {OUT: VDD} }
              fpga: {type: link, pins: {SCL: scl, SDA: sda, RESB: res} }
              {{Resistor("rc", "4k7", "VDD", "scl")}}
              {{Resistor("rd", "4k7", "VDD", pulledNet)}}
              {{Resistor("rs", "100", "sda", "far")}}
              u1: {type: LH1590, circuit: recommended, pins: {VDD: VDD, SCL: scl, SDA: far, RESB: res, P/S: 0, SA0: 0} }
            """);
        Tool.Run("export", "verilog", bench, "--output", scratch["bench.v"]);
        Outside.Run("iverilog", "-o", scratch["design"], scratch.Write("design.v", Design), scratch["bench.v"]);

        var printed = Tool.Run("cosim", bench, "--no-vcd", "--no-plots", "--json", "-", "--", "vvp", "-n", scratch["design"]);

        Assert.Empty(printed.AsReport().Faults);
        Assert.Equal(1, printed.AsReport().Transfers);
    }
}
