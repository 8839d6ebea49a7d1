using System.Text.RegularExpressions;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Tests.Power.Campaign;

/// <summary>
/// No faulty board may pass in silence: each must be refused, get a new finding, or show the same picture as the good one.
/// </summary>
public class FaultCampaignTests
{
    /// <summary>The faults that nothing could detect, as patterns of their names, each with the reason.</summary>
    private static readonly (string Pattern, string Reason)[] Undetectable =
    [
        (@"^apu0594-\w+: u1\.(SHL[01] (tied high|swapped with \S+)|\S+ swapped with SHL[01])$",
            "SHL0 and SHL1 mirror the picture. That is a mode of the chip, for a glass that is mounted the other way round."),
        (@"^lh155ba-master-slave: master\.(CSB (tied low|swapped with \S+)|\S+ swapped with CSB)$",
            "A master that is always selected takes the slave's image too, after its own. A host may well write a picture twice."),
    ];

    /// <summary>Another seed, from this variable, swaps other pairs of pins.</summary>
    private static int Seed => int.TryParse(Environment.GetEnvironmentVariable("LCDCOSIM_CAMPAIGN_SEED"), out var seed) ? seed : 1;

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Outside.Example(""), "*.yaml").Select(Path.GetFileNameWithoutExtension).Order()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_wrong_connection_changes_nothing_or_is_found(string example)
    {
        var none = new FieldMap(Place.Nowhere, []);
        var bench = BenchFile.Open(Outside.Example($"{example}.yaml")).With(none) with { Expect = none };
        var good = Run(bench);
        var faults = WiringFaults.Of(bench, Seed).ToList();

        var silent = faults.Where(fault => IsSilent(fault.Bench, good)).Select(fault => $"{example}: {fault.Name}");

        Assert.NotEmpty(faults);
        Assert.Equal("", string.Join('\n', silent.Where(name => !Undetectable.Any(known => Regex.IsMatch(name, known.Pattern)))));
    }

    private static bool IsSilent(Bench faulty, RunResult good)
    {
        try
        {
            var result = Run(faulty);
            return PictureOf(result) != PictureOf(good) && !Complaints(result).Except(Complaints(good)).Any();
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Every good board settles in this time. Some faulty ones never do, and would use up the usual 20 s.</summary>
    private static RunResult Run(Bench bench) =>
        new Runner(new Rig(bench, new RunOptions())) { LongestRunOn = Duration.FromMilliseconds(400) }.Run();

    /// <summary>A rail that has not settled does not count, since the run was cut short. Nor does a figure that has only moved.</summary>
    private static IEnumerable<string> Complaints(RunResult result)
    {
        var findings = result.Findings.Where(finding => finding.Severity > Severity.Note && finding.Code != Codes.Unsettled);
        return
        [
            .. result.BrokenRules.Select(rule => $"{rule.Part}.{rule.Limit.Symbol}"),
            .. findings.Select(finding => $"{finding.Part}.{finding.Code} {Regex.Replace(finding.Message, @"\b[\d.,]+", "")}"),
        ];
    }

    private static string PictureOf(RunResult result) => string.Join('\n', result.Panels.SelectMany(panel => panel.Pixels));
}
