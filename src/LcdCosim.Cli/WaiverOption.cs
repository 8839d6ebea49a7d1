using System.CommandLine;
using LcdCosim.Benches;
using LcdCosim.Findings;

namespace LcdCosim.Cli;

/// <summary>The faults that the user accepts on the command line.</summary>
internal sealed class WaiverOption(Command command)
{
    private readonly Option<string[]> waive = command.Values(
        "--waive",
        "NAME[=REASON]",
        "Accept a broken rule or a finding, such as tAS, u1.tAS or busy. It is still shown.");

    public IReadOnlyList<Waiver> Read(ParseResult parsed) => [.. (parsed.GetValue(waive) ?? []).Select(Waivers.Parse)];
}
