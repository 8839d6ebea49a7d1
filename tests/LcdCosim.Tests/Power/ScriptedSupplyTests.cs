namespace LcdCosim.Tests.Power;

/// <summary>A script's host has a supply, as a program's has.</summary>
public class ScriptedSupplyTests
{
    /// <summary>The reset then begins at 2 ms, after the host's rest of 1 µs, and is measured as it ends.</summary>
    [Fact]
    public void A_scripted_host_waits_for_its_supply()
    {
        var board = new TestBoard { Vdd = "volts: 3V, on: 2ms", Program = "" };

        var results = Testbench.Parse(board.Yaml).Run(async script =>
        {
            var host = script.Host("mpu");
            await host.Reset(Duration.FromMicroseconds(20));
            await host.Command(0x00);
        });

        Assert.True(results.Verdict == Verdict.Pass, results.ToString());
        Assert.DoesNotContain(results.Findings, finding => finding.Code == "no-power");
        Assert.Equal(Duration.FromMicroseconds(10), results.Rule("tRW").Margin);
    }
}
