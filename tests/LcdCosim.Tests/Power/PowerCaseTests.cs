namespace LcdCosim.Tests.Power;

/// <summary>The reference cases on supplies and levels, each with its right answer.</summary>
public class PowerCaseTests
{
    private static string Case(string name) => Outside.Shared($"cases/power/{name}.yaml");

    private static Report Run(string name, params string[] options) => Tool.RunFile(Case(name), options);

    [SkippableFact]
    public void A_chip_that_is_powered_late_takes_nothing_and_has_its_inputs_above_VDD()
    {
        var report = Run("powered-late");

        Assert.Superset(new HashSet<string> { "error logic-level", "error no-power" }, report.Faults.ToHashSet());

        // Only DON comes after the 20 ms.
        Assert.Equal(1, report.Transfers);
    }

    [SkippableTheory]
    [InlineData("3V", "5V", "absolute maximum of 3.3 V")]
    [InlineData("5V", "3V3", "VIH of 4 V")]
    public void An_I2C_bus_that_is_pulled_to_another_rail_fails(string vdd, string bus, string limit)
    {
        var report = Run("i2c-at-5V", "--set", $"vdd={vdd}", "--set", $"bus={bus}");

        Assert.Equal(["error logic-level"], report.Faults);
        Assert.Contains(limit, report.Message("logic-level"));
        Assert.Contains("up to VDD", report.Remedy("logic-level"));
    }

    [SkippableFact]
    public void The_SED1590_takes_70_percent_of_VDD_as_high() => Assert.Empty(Run("2V5-into-sed1590").Faults);

    [SkippableFact]
    public void An_RC_reset_starts_with_its_capacitor_empty()
    {
        var report = Run("rc-reset");

        Assert.Empty(report.Faults);
        Assert.Equal(10e6 * Math.Log(1.25), report.Worst("tRW").Value, 1.0);
    }

    [SkippableFact]
    public void Two_masters_fail_although_they_keep_step() => Assert.Equal(["error contention"], Run("two-masters").Faults);

    [SkippableFact]
    public void A_slave_that_is_never_selected_is_no_pass() => Assert.Equal("inconclusive", Run("slave-never-selected").Verdict);

    [SkippableFact]
    public void No_setup_passes_where_the_tolerance_of_VDD_reaches_the_slower_table()
    {
        var sweep = Tool.Report("sweep", Case("vdd-tolerance"), "--find", "setup", "--corner", "worst", "--no-plots");

        Assert.Equal("fail", sweep.Verdict);
        Assert.Empty(sweep.Json["searches"][0]["boundaries"].AsArray());
    }

    /// <summary>The host's times are those of the 2.7 V table and a quarter, and each is short of the 2.4 V table's.</summary>
    [SkippableFact]
    public void A_default_host_does_not_slow_down_at_the_min_corner() =>
        Assert.Equal(["tAH8", "tAS8", "tCYC8", "tDS8", "tWRW8"], Run("default-host", "--corner", "min").Broken);
}
